/** Just enough of WebAssembly's binary format for one function on pairs of doubles. No build step is needed. */

/** Instructions, as bytes. Those of an expression leave its value on the stack. */
export type Code = readonly number[];

export const I32 = 0x7f;
export const F64 = 0x7c;
const V128 = 0x7b;

/** An unsigned integer in LEB128. */
function unsigned(n: number): Code {
  return n < 0x80 ? [n] : [n & 0x7f | 0x80, ...unsigned(n >>> 7)];
}

/** The same for a positive signed one, whose last byte must leave the sign bit clear. */
function positive(n: number): Code {
  return n < 0x40 ? [n] : [n & 0x7f | 0x80, ...positive(n >>> 7)];
}

const vector = (opcode: number) => (...operands: Code[]): Code => [...operands.flat(), 0xfd, ...unsigned(opcode)];
const scalar = (opcode: number) => (...operands: Code[]): Code => [...operands.flat(), opcode];
type Operation = (...operands: Code[]) => Code;

export const splat: Operation = vector(0x14);
export const less: Operation = vector(0x49);
/** Takes the value if true, the value if false, and the condition. */
export const select: Operation = vector(0x52);
export const abs: Operation = vector(0xec);
export const negate: Operation = vector(0xed);
export const sqrt: Operation = vector(0xef);
export const add: Operation = vector(0xf0);
export const subtract: Operation = vector(0xf1);
export const multiply: Operation = vector(0xf2);
export const divide: Operation = vector(0xf3);
export const addIntegers: Operation = scalar(0x6a);
export const isBelow: Operation = scalar(0x49);
export const both: Operation = scalar(0x71);

export const integer = (n: number): Code => [0x41, ...positive(n)];
export const constant = (x: number): Code => [0xfd, 0x0c, ...new Uint8Array(Float64Array.of(x, x).buffer)];
export const get = (local: number): Code => [0x20, ...unsigned(local)];
export const set = (local: number, value: Code): Code => [...value, 0x21, ...unsigned(local)];

/** The logarithm of a pair's alignment. */
const ALIGNED = 4;
export const load = (address: Code, offset: number): Code => [...address, 0xfd, 0x00, ALIGNED, ...unsigned(offset)];
export const store = (offset: number, value: Code): Code => [...integer(offset), ...value, 0xfd, 0x0b, ALIGNED, 0];

export const doWhile = (body: Code, condition: Code): Code => [0x03, 0x40, ...body, ...condition, 0x0d, 0, 0x0b];

const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));
/** A section with a single entry. */
const section = (id: number, entry: Code): Code => [id, ...sized([1, ...entry])];

/** A module that imports `host.memory` and exports `run`. Its locals are the parameters, and then so many pairs. */
export function moduleOf(parameters: Code, pairs: number, body: Code): Uint8Array<ArrayBuffer> {
  return Uint8Array.from([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [0x60, ...sized(parameters), 0]),
    section(2, [...name("host"), ...name("memory"), 0x02, 0, 0]),
    section(3, [0]),
    section(7, [...name("run"), 0x00, 0]),
    section(10, sized([1, ...unsigned(pairs), V128, ...body, 0x0b])),
  ].flat());
}
