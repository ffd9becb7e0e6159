/** The two ways in which a file is refused. */

/** The file can be read in several ways, and the message names the flag that chooses. */
export class Doubt extends RangeError {}

/** A line that does not fit the table. */
export class Misfit extends RangeError {
  /** `resume` is where the real table would begin, were the lines before it no part of that table. */
  constructor(line: number, wanted: string, readonly resume?: number) {
    super(`Line ${line} must have ${wanted}`);
  }
}

/** The cells of one column, each with its line in the file. */
export interface Cells {
  /** Such as `column 2 ("speed")`. */
  readonly label: string;
  readonly texts: readonly string[];
  readonly lines: readonly number[];
}
