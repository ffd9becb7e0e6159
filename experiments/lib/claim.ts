/** A statement of the paper beside our result. */

export interface Claim {
  /** Where the paper makes it. */
  readonly place: string;
  readonly claim: string;
  readonly found: string;
  readonly agrees: boolean;
}

/** The verdict on a claim about every one of the cases. */
export function tally<Case>(
  cases: readonly Case[],
  holds: (item: Case) => boolean,
  noun: string,
): Pick<Claim, "found" | "agrees"> {
  const count = cases.filter(holds).length;
  return { found: `${count} of ${cases.length} ${noun}`, agrees: count > 0 && count === cases.length };
}
