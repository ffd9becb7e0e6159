/** Standard output and standard error, written synchronously so that a closed pipe shows at once. */

interface Stream {
  writeSync(bytes: Uint8Array): number;
}

const encoder = new TextEncoder();

/** Returns false if the reader has gone. */
function write(stream: Stream, text: string): boolean {
  const bytes = encoder.encode(text);
  try {
    for (let done = 0; done < bytes.length;) done += stream.writeSync(bytes.subarray(done));
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return false;
    throw error;
  }
}

/** Writes to stdout. A reader that has seen enough, such as `head`, ends the script quietly. */
export function print(text: string): void {
  if (!write(Deno.stdout, text)) Deno.exit(0);
}

/** Writes to stderr as is. */
export function draw(text: string): void {
  write(Deno.stderr, text);
}

/** Writes one line to stderr. */
export function note(message: string): void {
  draw(`${oneLine(message)}\n`);
}

/** Blanks the characters that a terminal would act on, or that XML forbids. */
export function oneLine(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, " ");
}

/** A user's text, quoted and cut short for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
