/** The random run: `deno run tests/random/main.ts [COUNT] [FIRST_SEED]`. It lists what is not right, and counts. */
import { judge } from "./judge.ts";
import { randomCase } from "./kernels.ts";

const [count = 2000, first = 1] = Deno.args.map(Number);
const counts: Record<string, Record<string, number>> = {};
for (let seed = first; seed < first + count; seed++) {
  const own = randomCase(seed);
  const started = performance.now();
  const { kind, detail } = judge(own);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const group = `${typeof own.F === "string" ? "expression" : "function"} ${own.hasDelay ? "with" : "without"} delay`;
  (counts[group] ??= { right: 0, refused: 0, wrong: 0 })[kind]++;
  if (kind === "right") continue;
  const call = `convolve(laplace("${own.text}"), "${own.g}", ${JSON.stringify(own.options)})`;
  console.log(`${seed} ${kind} in ${seconds} s, ${group}: ${call}\n    ${detail}`);
}
console.table(counts);
Deno.exitCode = Object.values(counts).some(({ wrong }) => wrong > 0) ? 1 : 0;
