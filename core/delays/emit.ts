/** Turns a sum of the algebra back into a program. */
import type { Arithmetic, Instruction, Program } from "../expression/program.ts";
import { type Atom, atomsIn, type Factor, type Product, type Sum } from "./algebra.ts";

/** The program's ω is added to s everywhere but in the delays: in time, each echo is damped by e^(−ωt) from its start. */
export function programOf(a: Sum): Program {
  const program: Instruction[] = [];
  const places = new Map<Atom, number>();
  const emit = (instruction: Instruction): number => program.push(instruction) - 1;
  const constant = (re: number, im = 0): number => emit({ op: "constant", re, im });
  const binary = (op: Arithmetic, a: number, b: number): number => emit({ op, a, b });
  const s = emit({ op: "s" });

  function withFactor(place: number, [atom, power]: Factor): number {
    const exponent = Math.abs(power);
    const raised = exponent === 1 ? places.get(atom)! : emit({ op: "power", a: places.get(atom)!, exponent });
    return binary(power > 0 ? "multiply" : "divide", place, raised);
  }

  function placeOfTerm({ scale, delay, factors }: Product): number {
    const amplitude = factors.reduce(withFactor, constant(scale));
    if (delay === 0) return amplitude;
    return binary("multiply", amplitude, emit({ op: "exp", a: binary("multiply", s, constant(-delay)) }));
  }

  function placeOfSum(terms: Sum): number {
    return terms.length === 0 ? constant(0) : terms.map(placeOfTerm).reduce((x, y) => binary("add", x, y));
  }

  function placeOfAtom({ type, inner }: Atom): number {
    if (type === "s") return binary("add", s, emit({ op: "omega" }));
    if (type === "i") return constant(0, 1);
    return type === "group" ? placeOfSum(inner) : emit({ ...type, a: placeOfSum(inner) });
  }

  for (const atom of atomsIn(a)) places.set(atom, placeOfAtom(atom));
  placeOfSum(a);
  return program;
}
