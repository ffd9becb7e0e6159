/** An experiment yields rows, a figure and verdicts on the paper's claims. This file prints or saves them. */
import { join } from "node:path";
import type { Claim } from "./claim.ts";
import { runCommand } from "./command.ts";
import { csvChunks, type Row } from "./csv/write.ts";
import type { Figure } from "./figure.ts";
import { writeWhole } from "./files.ts";
import { anyText, type Flags, type Values } from "./flags.ts";
import { allowed, permissionFlag } from "./permissions.ts";
import { renderSvg } from "./plot.ts";
import { note, print } from "./streams.ts";

export interface Report<Shape extends Row = Row> {
  readonly rows: readonly Shape[];
  readonly figure?: Figure;
  /** A line for stderr. */
  readonly remark?: string;
}

export interface Experiment<Shape extends Row = Row, Declared extends Flags = Flags> {
  /** Names the script and its files. */
  readonly name: string;
  readonly about: string;
  readonly flags: Declared;
  run(values: Values<Declared>): Report<Shape> | Promise<Report<Shape>>;
  /** Judges the paper by the rows of a run with no flags. */
  claims(rows: readonly Shape[]): Claim[];
}

export const OUT_FLAG = {
  out: { placeholder: "FOLDER", help: "Where the files go", fallback: "out", read: anyText },
} as const;

/** Writes the CSV and the SVG, and says so. */
export async function save(folder: string, name: string, { rows, figure }: Report): Promise<void> {
  const files = [{ path: join(folder, `${name}.csv`), text: [...csvChunks(rows)].join("") }];
  if (figure) files.push({ path: join(folder, `${name}.svg`), text: await renderSvg(figure) });
  for (const { path, text } of files) await writeWhole(path, text);
  note(`Wrote ${files.map(({ path }) => path).join(" and ")}.`);
}

export function hintAtSaving(folder: string): void {
  note(`To save the results in ${folder}, add ${permissionFlag("write", folder)} before the script's name.`);
}

/** The whole of a script's `main`. */
export function runExperiment(experiment: Experiment): Promise<void> {
  const { name, about } = experiment;
  const epilogue = "Prints its CSV. With --allow-write before the script's name, saves it and any figure instead.";
  return runCommand({ name, about, epilogue, flags: { ...experiment.flags, ...OUT_FLAG } }, async (values) => {
    const report = await experiment.run(values);
    if (report.remark) note(report.remark);
    if (allowed("write", values.out)) await save(values.out, name, report);
    else {
      for (const chunk of csvChunks(report.rows)) print(chunk);
      hintAtSaving(values.out);
    }
  });
}
