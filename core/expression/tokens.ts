/** Splits an expression into numbers, names and symbols. */

export interface Token {
  readonly type: "number" | "name" | "symbol" | "end";
  readonly text: string;
  /** The offset of its first character. */
  readonly at: number;
  /** Whether white space stands before it. */
  readonly spaced: boolean;
}

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["**", "^"],
  ["−", "-"],
  ["–", "-"],
  ["×", "*"],
  ["·", "*"],
  ["⋅", "*"],
  ["÷", "/"],
  ["π", "pi"],
  ["ω", "omega"],
]);

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Any other character becomes a symbol of its own, which the parser then points at. */
export function tokenize(text: string): Token[] {
  const pattern = /((?:\d+\.?\d*|\.\d+)(?:[eE][-−+]?\d+)?)|([A-Za-z_]\w*|[πω])|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|\*\*|\S/gu;
  const tokens: Token[] = [];
  let end = 0;
  for (const match of text.matchAll(pattern)) {
    const [whole, number, name, superscript] = match;
    const place = { at: match.index, spaced: match.index > end };
    end = match.index + whole.length;
    if (superscript) {
      const digits = [...superscript].map((c) => c === "⁻" ? "-" : SUPERSCRIPTS.indexOf(c)).join("");
      tokens.push({ type: "symbol", text: "^", ...place }, { type: "number", text: digits, ...place });
    } else if (number) tokens.push({ type: "number", text: number.replace("−", "-"), ...place });
    else tokens.push({ type: name ? "name" : "symbol", text: SPELLINGS.get(whole) ?? whole, ...place });
  }
  return [...tokens, { type: "end", text: "", at: text.length, spaced: false }];
}
