// Blocking reads and writes. They spare a short run from loading Node's streams, which takes several milliseconds.
import { fstatSync, readSync, writeSync } from 'node:fs';
import { errorCode } from './failure';

export const STDIN = 0;
export const STDERR = 2;

const CHUNK_BYTES = 1 << 18;

/** Gives the count of bytes moved, or 0 if the other end has gone. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = errorCode(error);
      // Windows reports the end of a pipe as an error, and a pipe that another process made may not block.
      if (code === 'EOF' || code === 'EPIPE') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

export function isTerminal(descriptor: typeof STDIN | typeof STDERR): boolean {
  return fstatSync(descriptor).isCharacterDevice() && !!(descriptor === STDIN ? process.stdin : process.stderr).isTTY;
}

/** Empty at the end. */
export function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const length = whenReady(() => readSync(descriptor, chunk));
  return chunk.subarray(0, length);
}

export function writeStderr(text: string): void {
  // A Windows console takes UTF-8 only through the stream.
  if (isTerminal(STDERR)) return void process.stderr.write(text);
  for (let rest = Buffer.from(text), written = 1; rest.length > 0 && written > 0; rest = rest.subarray(written)) {
    written = whenReady(() => writeSync(STDERR, rest));
  }
}
