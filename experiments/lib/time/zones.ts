/** How far each clock time is ahead of UTC. That matters where the clocks change within a file. */
import { type Cells, Doubt, Misfit } from "../csv/faults.ts";
import { quote } from "../streams.ts";

export const HOUR = 3600;

/** In hours. An abbreviation that several countries use has the meaning that goes with summer time. */
// deno-fmt-ignore
const OFFSETS: Readonly<Record<string, number>> = {
  Z: 0, UTC: 0, GMT: 0, BST: 1, WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3,
  ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13, NST: -3.5, NDT: -2.5, AST: -4, ADT: -3,
  EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8,
};

/** In seconds, for stamps that name their zones. One zone throughout need not be known. */
export function statedOffsets(zones: readonly string[], { texts, lines }: Cells): number[] {
  if (zones.every((zone) => zone === zones[0])) return zones.map(() => 0);
  return zones.map((zone, row) => {
    const [, sign, hours, minutes = 0] = /([-+])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
    const offset = sign ? Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60) : OFFSETS[zone];
    if (offset !== undefined) return offset * HOUR;
    throw new Misfit(lines[row], `an offset such as +01:00, since the zones differ: received ${quote(texts[row])}`);
  });
}

/** In seconds, for clock times in a zone such as Europe/Berlin. An hour that repeats is taken in the rows' order. */
export function localOffsets(wall: readonly number[], timeZone: string, { texts, lines }: Cells): number[] {
  let previous = -Infinity;
  return wall.map((seconds, row) => {
    const local = Temporal.Instant.fromEpochMilliseconds(1000 * seconds).toZonedDateTimeISO("UTC").toPlainDateTime();
    const [earlier, later] = (["earlier", "later"] as const)
      .map((disambiguation) => local.toZonedDateTime(timeZone, { disambiguation }));
    if (!earlier.toPlainDateTime().equals(local)) {
      throw new Misfit(lines[row], `a time that exists in ${timeZone}: received ${quote(texts[row])}`);
    }
    const isRepeat = earlier.epochMilliseconds < previous ||
      earlier.epochMilliseconds === previous && texts[row] === texts[row - 1];
    previous = (isRepeat ? later : earlier).epochMilliseconds;
    return seconds - previous / 1000;
  });
}

/** Refuses stamps with no zone whose spacing is off by just one hour, on a night when clocks are changed. */
export function refuseClockChange(wall: readonly number[], { texts, lines }: Cells): void {
  const step = (row: number): number => wall[row] - wall[row - 1];
  const isChange = (seconds: number, row: number): boolean => {
    const usual = row > 1 ? step(row - 1) : step(row + 1);
    if (Math.abs(step(row) - usual) !== HOUR || Math.abs(usual) > HOUR) return false;
    const moment = new Date(1000 * seconds);
    const isSpringOrAutumn = [2, 3, 8, 9, 10].includes(moment.getUTCMonth());
    return isSpringOrAutumn && moment.getUTCDay() === 0 && moment.getUTCHours() <= 4;
  };
  const row = wall.findIndex(isChange);
  if (row < 0) return;
  throw new Doubt(
    `Line ${lines[row]} has ${quote(texts[row])} after ${quote(texts[row - 1])}, as if the clocks were changed: ` +
      "add --time-zone with a name such as Europe/Berlin, or --time-zone UTC if they were not",
  );
}
