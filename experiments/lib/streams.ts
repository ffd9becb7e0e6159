/** Standard output and standard error, written synchronously so that a closed pipe shows at once. */

interface Stream {
  writeSync(bytes: Uint8Array): number;
}

const encoder = new TextEncoder();

/**
 * A pipe takes so many bytes whole or not at all (POSIX's PIPE_BUF). When a longer write meets a full non-blocking pipe,
 * Deno does not say how much of it went through.
 */
const ATOMIC_BYTES = 512;
const NEWLINE = 10;
const PAUSE_MS = 2;

/** Returns false if the reader has gone. */
function write(stream: Stream, text: string): boolean {
  const bytes = encoder.encode(text);
  try {
    for (let done = 0; done < bytes.length;) {
      const ahead = bytes.subarray(done, done + ATOMIC_BYTES);
      const piece = ahead.subarray(0, ahead.lastIndexOf(NEWLINE) + 1 || ahead.length);
      // Of a refused write to stdout, Deno keeps an unfinished line in its buffer. An empty write then sends it.
      const isKept = stream === Deno.stdout && piece.at(-1) !== NEWLINE;
      for (let owed = piece; !offer(stream, owed); owed = isKept ? new Uint8Array() : piece) pause();
      done += piece.length;
    }
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return false;
    throw error;
  }
}

/** Returns false if the stream is non-blocking and full. */
function offer(stream: Stream, bytes: Uint8Array): boolean {
  try {
    let done = stream.writeSync(bytes);
    while (done < bytes.length) done += stream.writeSync(bytes.subarray(done));
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.WouldBlock) return false;
    throw error;
  }
}

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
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
