/** From a file's bytes to its lines of text. */

/** The text, with "\n" for every line end. */
export function decode(bytes: Uint8Array): string {
  const text = characters(bytes);
  // deno-lint-ignore no-control-regex
  if (/[\0-\x08]/.test(text)) {
    throw new TypeError("The file must be text, such as a spreadsheet saved as CSV: received binary data");
  }
  return text.replace(/\r\n?/g, "\n");
}

function characters(bytes: Uint8Array): string {
  const start = bytes.subarray(0, 2);
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if (start[0] === 0xff && start[1] === 0xfe || start[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (start[0] === 0xfe && start[1] === 0xff || start[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Digits are the same in every code page, so a wrong one can only garble a column's name.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A `#` that opens a comment, and not a spreadsheet's error value such as #N/A. */
const HASH = String.raw`#(?!N/?[AV]\b|DIV/0!|[A-Z]+[!?][,;\t]|#*[,;\t][-+]?\d)`;
const COMMENT_LINE = new RegExp(String.raw`^[ \t]*(?:"?${HASH}|\x60{3}).*`, "gm");
const TRAILING_COMMENT = new RegExp(String.raw`^([^"#\n]*\d)[ \t]+${HASH}.*`, "gm");

/** Blanks comments and Markdown's code fences. Lines keep their numbers. */
export function withoutComments(text: string): string {
  return /[#`]/.test(text) ? text.replace(COMMENT_LINE, "").replace(TRAILING_COMMENT, "$1") : text;
}
