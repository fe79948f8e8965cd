import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { Diagnostic } from '../diagnostics';
import { decode } from './decode';
import { errorCode, onFile } from './failure';

/** Stands for standard input or output in place of a path. */
export const STANDARD_STREAM = '-';

/** Below the longest string that V8 can hold. */
const MAX_BYTES = 500_000_000;
const CHUNK_BYTES = 1 << 18;

export function displayName(path: string): string {
  return path === STANDARD_STREAM ? '<stdin>' : path;
}

/** Changes whenever the file does: when it is written, replaced, removed or created. */
export function versionOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      return chunk.subarray(0, readSync(descriptor, chunk));
    } catch (error) {
      // Windows reports the end of a pipe as an error, and a pipe that another process made may not block.
      if (errorCode(error) === 'EOF') return Buffer.alloc(0);
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function readBytes(path: string): Buffer {
  const isStdin = path === STANDARD_STREAM || path === '/dev/stdin';
  const descriptor = isStdin ? 0 : openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    let size = 0;
    for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
      if ((size += chunk.length) > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 1e6} MB`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    if (!isStdin) closeSync(descriptor);
  }
}

/** Reads the files of one build, and remembers which they were. */
export class Inputs {
  /** Each path that was asked for, readable or not, with its version from just before. */
  readonly versions = new Map<string, string>();
  private readonly warnings = new Map<string, Diagnostic>();

  readonly read = (path: string): string => {
    if (path !== STANDARD_STREAM && !this.versions.has(path)) this.versions.set(path, versionOf(path));
    const name = displayName(path);
    const { text, warning } = onFile('read', name, () => decode(readBytes(path), name));
    if (warning) this.warnings.set(path, warning);
    return text;
  };

  /** The warnings about encodings since the last call. */
  takeWarnings(): Diagnostic[] {
    const warnings = [...this.warnings.values()];
    this.warnings.clear();
    return warnings;
  }
}
