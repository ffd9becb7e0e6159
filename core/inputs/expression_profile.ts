/** The profile of an expression, whose breaks are read off its syntax tree. */
import { landmarksOf } from "../expression/landmarks.ts";
import { compileMended, type Formula } from "../expression/mended.ts";
import type { Tree } from "../expression/tree.ts";
import { offsetsOf } from "../pieces/offsets.ts";
import { partition } from "../pieces/partition.ts";
import { switchesOf } from "../pieces/switches.ts";
import { formulaProfile } from "./formula_profile.ts";
import { profileOf } from "./function_profile.ts";
import { deepProbeTimes } from "./probes.ts";
import { type Profile, type Scope, weighted } from "./profile.ts";

export function expressionProfile(name: string, tree: Tree, scope: Scope): Profile {
  const landmarks = landmarksOf(tree, scope.T);
  const frame = { ...scope, name, probes: deepProbeTimes(scope, landmarks) };
  const formula = compileMended(tree, scope.T);
  const value = weighted(formula.value, scope);
  const profile = profileOf(
    partition({ ...frame, value, breaks: switchesOf(tree, frame), offsetAt: offsetsOf(tree) }),
    value,
  );
  if (scope.weight) return profile;
  // The series are taken on the scale of a piece, where their terms neither overflow nor underflow.
  const step = scope.T / profile.pieces.length;
  return formulaProfile(name, profile, (j) => derivativeOf(formula, j, step), scope, landmarks);
}

/** g⁽ʲ⁾, from the right. */
function derivativeOf(formula: Formula, j: number, step: number): (t: number) => number {
  const taylor = formula.taylor(j);
  const scale = Array.from({ length: j }, (_, i) => (i + 1) / step).reduce((product, factor) => product * factor, 1);
  return (t) => taylor(t, step, j || 1)[j] * scale;
}
