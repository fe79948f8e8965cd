import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = resolve(__dirname, '../..');

function folderAt(path) {
  const folder = {
    path,
    at: (name) => join(path, name),
    read: (name) => fs.readFileSync(join(path, name), 'utf8'),
    list: (name = '.') => fs.readdirSync(join(path, name)).sort(),
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        fs.mkdirSync(dirname(join(path, name)), { recursive: true });
        fs.writeFileSync(join(path, name), content);
      }
      return folder;
    },
    remove: () => fs.rmSync(path, { recursive: true, force: true }),
  };
  return folder;
}

/** A folder outside the checkout, for the caller to remove. */
export function lastingFolder(files = {}) {
  return folderAt(fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'zubr-')))).write(files);
}

/** A folder outside the checkout that goes when the test ends. */
export function scratchFolder(files = {}) {
  const folder = lastingFolder(files);
  onTestFinished(folder.remove);
  return folder;
}
