import { deepEqual, equal, throws } from "node:assert/strict";
import { figureOf } from "../../experiments/lib/curves.ts";
import { logList, numberList } from "../../experiments/lib/lists.ts";

Deno.test("a list holds constants and ranges, and a range reaches its end", () => {
  deepEqual(numberList("1/2, max(1, 2), 3:0.1:3.3", "--times"), [0.5, 2, 3, 3.1, 3.2, 3.3]);
  for (const text of ["1:2", "2:1:1", "0:0:1", "0:1:2:3"]) throws(() => numberList(text, "--times"), /FROM:STEP:TO/);
  throws(() => numberList("0:1e-12:1", "--times"), /may hold 4194305 numbers/);
});

Deno.test("a log list has ten numbers to a decade, and meets the powers of ten", () => {
  const list = logList("1e-10,1e10", "--log-times");
  equal(list.length, 201);
  list.forEach((value, i) => i % 10 === 0 && equal(value, Number(`1e${i / 10 - 10}`)));
  for (const text of ["0,1", "2,1", "1", "1,2,1", "1,2,2.5"]) throws(() => logList(text, "--log-times"), RangeError);
});

Deno.test("a plot takes log axes where its numbers are spread over decades", () => {
  const axes = (values: number[], y: (t: number) => number, log?: "y") => {
    const curves = { title: "", subtitle: "", x: { name: "t", values }, y: { y: values.map(y) }, remarks: [] };
    const [[panel]] = figureOf(curves, log).panels;
    return [panel.x.log, panel.y.log];
  };
  const decades = [0, ...logList("1e-3,1e3", "")];
  deepEqual(axes(decades, Math.sqrt), [true, true]);
  deepEqual(axes(decades, Math.sin), [true, false]);
  deepEqual(axes(numberList("0:1:5000", ""), Math.sqrt), [false, false]);
  deepEqual(axes(decades, Math.sqrt, "y"), [false, true]);
  throws(() => axes(decades, Math.sin, "y"), /negative values/);
});

Deno.test("a date is not taken for a difference or a quotient", () => {
  for (const text of ["2024-04-05", "1, 5/4/2024", "2024-04-05T10:00"]) {
    throws(() => numberList(text, "--times"), /--times must be a number, not a date/);
  }
  deepEqual(numberList("1/2/4, 2024-4", "--times"), [0.125, 2020]);
});
