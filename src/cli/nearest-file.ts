import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The file of this name in a folder, or else in the nearest folder above it that has one. */
export function nearestFile(name: string, folder: string): string | undefined {
  for (let current = resolve(folder); ; current = dirname(current)) {
    const path = join(current, name);
    if (existsSync(path)) return path;
    if (current === dirname(current)) return undefined;
  }
}
