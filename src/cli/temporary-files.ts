// Files that must lie in the user's project for a moment, because imports resolve from a file's folder.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onFile } from './failure';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const existing = new Set<string>();

function remove(paths: string[]): void {
  for (const path of paths) if (existing.delete(path)) rmSync(path, { force: true });
  if (existing.size > 0) return;
  process.off('exit', removeAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

function removeAll(): void {
  remove([...existing]);
}

/** Listening to a signal stops it from ending the process, so it is sent again. */
function onSignal(signal: NodeJS.Signals): void {
  removeAll();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Writes a hidden file with a new name, and gives its path. */
export type WriteTemporary = (folder: string, extension: string, text: string) => string;

/** The files that `work` writes are removed when it ends, also if the process is interrupted. */
export async function withTemporaryFiles<T>(work: (write: WriteTemporary) => Promise<T>): Promise<T> {
  const paths: string[] = [];
  const write: WriteTemporary = (folder, extension, text) => {
    const path = join(folder, `.zubr-${Math.random().toString(36).slice(2)}${extension}`);
    if (existing.size === 0) {
      process.on('exit', removeAll);
      for (const signal of SIGNALS) process.on(signal, onSignal);
    }
    existing.add(path);
    paths.push(path);
    onFile('write', path, () => writeFileSync(path, text, { flag: 'wx' }));
    return path;
  };
  try {
    return await work(write);
  } finally {
    remove(paths);
  }
}
