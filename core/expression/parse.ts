/** The one parser of expressions. It builds a tree of numbers and known operations; no text ever runs. */
import { LIMITS } from "../limits.ts";
import { show } from "../validate.ts";
import type { BesselName } from "./functions.ts";
import { type Token, tokenize } from "./tokens.ts";
import { BESSEL_NAMES, type Callable, CALLABLES, CONSTANTS, type Term, type Tree, TreeBuilder } from "./tree.ts";

/** The recurrences in the order take a step for each unit of it. */
const LARGEST_ORDER = 1000;

/** Parses `text` in the given variables. `label` names the argument in errors. */
export function parse(label: string, text: string, variables: readonly string[]): Tree {
  if (text.length > LIMITS.expressionLength) {
    throw new RangeError(`${label} may have at most ${LIMITS.expressionLength} characters: received ${text.length}`);
  }
  return new Parser(label, text, variables).parse();
}

class Parser {
  readonly #label: string;
  readonly #text: string;
  readonly #variables: readonly string[];
  readonly #tokens: readonly Token[];
  readonly #tree = new TreeBuilder();
  #position = 0;
  #depth = 0;

  constructor(label: string, text: string, variables: readonly string[]) {
    this.#label = label;
    this.#text = text;
    this.#variables = variables;
    this.#tokens = tokenize(text);
  }

  parse(): Tree {
    const root = this.#sum();
    if (this.#next.type !== "end") this.#unexpected("an operator");
    return this.#tree.finish(root);
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #take(symbol: string): boolean {
    const found = this.#next.type === "symbol" && this.#next.text === symbol;
    if (found) this.#position++;
    return found;
  }

  #sum(): Term {
    let term = this.#product();
    for (;;) {
      if (this.#take("+")) term = this.#tree.apply("+", term, this.#product());
      else if (this.#take("-")) term = this.#tree.apply("-", term, this.#product());
      else return term;
    }
  }

  #product(): Term {
    let term = this.#signed();
    for (;;) {
      if (this.#take("/")) {
        term = this.#tree.apply("/", term, this.#signed());
        if (this.#atImpliedFactor()) this.#fail("it is unclear whether this divides or multiplies: add ( ) or *");
      } else if (this.#take("*") || this.#atImpliedFactor()) term = this.#tree.apply("*", term, this.#signed());
      else return term;
    }
  }

  #atImpliedFactor(): boolean {
    return this.#next.type === "name" || this.#next.text === "(" || this.#next.text === "√";
  }

  /** Every recursion passes through here. */
  #signed(): Term {
    if (this.#depth++ > LIMITS.expressionNesting) this.#fail(`nesting deeper than ${LIMITS.expressionNesting} levels`);
    let term: Term;
    if (this.#take("-")) term = this.#tree.apply("*", { constant: -1 }, this.#signed());
    else if (this.#take("+")) term = this.#signed();
    else if (this.#take("√")) term = this.#tree.call("sqrt", this.#tightOperand("root"));
    else {
      term = this.#atom();
      if (this.#take("^")) term = this.#tree.apply("^", term, this.#tightOperand("exponent"));
    }
    this.#depth--;
    return term;
  }

  /** The operand of ^ or √. In e^2t some read t as a part of it and some do not, so that is refused. */
  #tightOperand(role: string): Term {
    const term = this.#signed();
    const { type, text, spaced } = this.#next;
    const last = this.#tokens[this.#position - 1];
    const isValue = this.#variables.includes(text) || text === "pi";
    if (type === "name" && isValue && !spaced && last.text !== ")") {
      this.#fail(`it is unclear whether this belongs to the ${role}: add ( ) or *`);
    }
    return term;
  }

  #atom(): Term {
    if (this.#take("(")) return this.#closed(")");
    const { type, text } = this.#next;
    if (type !== "number" && type !== "name") this.#unexpected("a number, a name or (");
    const callable = CALLABLES.get(text.toLowerCase());
    if (callable) return this.#call(callable);
    const bessel = BESSEL_NAMES.find((name) => name === text.toLowerCase());
    if (bessel) return this.#bessel(bessel);
    const constant = type === "number" ? Number(text) : CONSTANTS.get(text);
    if (constant === Infinity) this.#fail("the number is too large");
    if (constant === undefined && !this.#variables.includes(text)) {
      this.#fail(`unknown name ${show(text)}; write it in terms of ${this.#variables.join(" and ")}`);
    }
    this.#position++;
    return constant === undefined ? this.#tree.variable(text) : { constant };
  }

  #call({ arity, build }: Callable): Term {
    const name = this.#opening();
    const first = this.#closed(arity === 1 ? ")" : ",");
    const isVaryingGamma = name.text.toLowerCase() === "gamma" && "place" in first;
    if (isVaryingGamma && !this.#variables.includes("s")) {
      this.#fail("outside a transform F, gamma takes a constant only", name);
    }
    return build(this.#tree, first, arity === 1 ? first : this.#closed(")"));
  }

  #bessel(name: BesselName): Term {
    this.#opening();
    const start = this.#next;
    const order = this.#sum();
    if (!this.#take(",")) this.#unexpected(`"," as in ${name}(order, argument)`);
    if (!("constant" in order && Math.abs(order.constant) <= LARGEST_ORDER)) {
      this.#fail(`the order of ${name} must be a constant from -${LARGEST_ORDER} to ${LARGEST_ORDER}`, start);
    }
    return this.#tree.bessel(name, order.constant, this.#closed(")"));
  }

  /** Passes a function's name, which it returns, and the bracket after it. */
  #opening(): Token {
    const name = this.#tokens[this.#position++];
    if (!this.#take("(")) this.#unexpected(`( after ${name.text}`);
    return name;
  }

  #closed(symbol: string): Term {
    const term = this.#sum();
    if (!this.#take(symbol)) this.#unexpected(`"${symbol}"`);
    return term;
  }

  #unexpected(wanted: string): never {
    this.#fail(`expected ${wanted} but found ${this.#next.type === "end" ? "the end" : show(this.#next.text)}`);
  }

  #fail(problem: string, { at }: Token = this.#next): never {
    const excerpt = `${this.#text.slice(Math.max(0, at - 25), at)}▸${this.#text.slice(at, at + 25)}`;
    throw new RangeError(`${this.#label} cannot be read at position ${at + 1}, ${show(excerpt)}: ${problem}`);
  }
}
