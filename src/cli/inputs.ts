import { closeSync, openSync, statSync } from 'node:fs';
import { decode } from '../decode';
import type { Diagnostic } from '../diagnostics';
import { readChunk, STDIN } from './descriptors';
import { onFile } from './failure';

/** Stands for standard input or output in place of a path. */
export const STANDARD_STREAM = '-';

/** Below the longest string that V8 can hold. */
const MAX_BYTES = 500_000_000;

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

function readBytes(path: string): Buffer {
  const isStdin = path === STANDARD_STREAM || path === '/dev/stdin';
  const descriptor = isStdin ? STDIN : openSync(path, 'r');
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
