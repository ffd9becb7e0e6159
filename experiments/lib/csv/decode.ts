/** From a file's bytes to its lines of text. */

/** Leaves room for a blank line after each row. */
const MOST_LINES = 2 ** 24;

export function decodeLines(bytes: Uint8Array): string[] {
  const text = characters(bytes);
  // deno-lint-ignore no-control-regex
  if (/[\0-\x08]/.test(text)) {
    throw new TypeError("The file must be text, such as a spreadsheet saved as CSV: received binary data");
  }
  const lines = text.split(/\r\n?|\n/, MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw new RangeError(`The file may have at most ${MOST_LINES} lines: received more`);
  return lines;
}

function characters(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if (first === 0xff && second === 0xfe || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe && second === 0xff || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Digits are the same in every code page, so a wrong one can only garble a column's name.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
