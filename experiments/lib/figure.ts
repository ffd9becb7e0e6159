/** What a script says about its picture. plot.ts draws it. */

export type Point = readonly [x: number, y: number];

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  /**
   * A line by default. A wide line stays visible behind a later one. A region is a filled outline. A guide is dashed,
   * grey and labelled in place.
   */
  readonly style?: "line" | "wide" | "rings" | "dots" | "region" | "guide";
}

export interface Axis {
  readonly title: string;
  readonly log?: boolean;
  readonly domain?: readonly [number, number];
}

export interface Panel {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Width and height in pixels. */
  readonly size?: readonly [number, number];
}

export interface Figure {
  readonly title: string;
  /** Rows of panels. Series of one name share a colour throughout. */
  readonly panels: readonly (readonly Panel[])[];
}

/** One series for each name among the rows, in order of appearance. */
export function seriesBy<Row>(
  rows: readonly Row[],
  name: (row: Row) => string,
  point: (row: Row) => Point,
  style?: Series["style"],
): Series[] {
  return [...Map.groupBy(rows, name)].map(([name, members]) => ({ name, points: members.map(point), style }));
}

/** The power law `variable`^`slope`, drawn just above all the points, which come in order of x. */
export function slopeGuide(variable: string, slope: number, points: readonly Point[]): Series {
  const height = 1.5 * points.reduce((most, [x, y]) => Math.max(most, y / x ** slope), 0);
  const ends = [points[0], points[points.length - 1]].map(([x]): Point => [x, height * x ** slope]);
  return { name: power(variable, slope), points: ends, style: "guide" };
}

/** Such as ω⁻¹·⁵. */
export function power(variable: string, exponent: number): string {
  return variable + String(exponent).replace(/./g, (character) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻·"["0123456789-.".indexOf(character)]);
}

/** About `most` of the points: the lowest and the highest of each run, so that no peak is lost. */
export function thin(points: readonly Point[], most: number): readonly Point[] {
  if (points.length <= most) return points;
  const run = Math.ceil(2 * points.length / most);
  const kept = new Set([0, points.length - 1]);
  for (let start = 0; start < points.length; start += run) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + run, points.length); i++) {
      if (points[i][1] < points[low][1]) low = i;
      if (points[i][1] > points[high][1]) high = i;
    }
    kept.add(low).add(high);
  }
  return [...kept].sort((a, b) => a - b).map((i) => points[i]);
}
