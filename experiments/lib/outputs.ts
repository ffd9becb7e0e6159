/** The flags that choose the output times. */
import { refuseBeside, type Values } from "./flags.ts";
import { constant } from "./formulas.ts";
import { logList, numberList } from "./lists.ts";

export const TIMES_FLAGS = {
  times: { placeholder: "LIST", help: "The times to print, as in 1,2,5 or 0:0.5:10", read: numberList },
  logTimes: {
    placeholder: "FROM,TO",
    help: "Times in equal ratios: ten to a decade, or as many as a third number says",
    read: logList,
  },
};

export const TOLERANCE_FLAG = {
  tolerance: { placeholder: "SIZE", help: "The error to reach, relative to max|y|", read: constant },
};

type Outputs<Times> = Omit<Values<typeof TIMES_FLAGS>, "times"> & { readonly times: Times; readonly N?: number };

/** The times that the flags ask for, if any. */
export function chosenTimes<Times>(flags: Outputs<Times>): Times | number[] | undefined {
  refuseBeside(flags, "times", ["logTimes", "N"]);
  refuseBeside(flags, "logTimes", ["N"]);
  return flags.times ?? flags.logTimes;
}
