import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const DIALECT_NAMES = ['jison', 'gho', 'bison'];

export function fixturePath(dialect) {
  return fileURLToPath(new URL(`fixtures/${dialect}.txt`, import.meta.url));
}

/** A case is `=== title`, a lexer, and after `---` what is read from it. `vitest -u` rewrites that last part. */
export function fixtureCases(dialect) {
  const [, ...cases] = readFileSync(fixturePath(dialect), 'utf8').split(/^=== /m);
  return cases.map((text) => {
    const [, title, lexer] = /^(.*)\n([\s\S]*?)(?:^---\n|(?![\s\S]))/m.exec(text);
    return { title, lexer };
  });
}

export function readFile(path) {
  if (path !== 'helper.js') throw new Error('no such file');
  return 'helper()';
}
