// The output in a project that `tsc --init` has just made, whose settings are stricter than `strict`.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folders';
import { TYPESCRIPTS, toolPath } from '../support/toolchains';
import { combinations, grammarOf } from './feature-mixes';
import { compiled } from './support';

/** A lean module cannot have these. */
const NEED_PARSER_OBJECT = ['noLexer', 'trace'];

function outputs() {
  const files = {};
  for (const [variant, dialect, lean] of [
    ['jison', 'jison'],
    ['gho', 'gho'],
    ['bison', 'bison'],
    ['lean', 'bison', true],
  ]) {
    for (const [index, chosen] of combinations.entries()) {
      const grammar = grammarOf(
        dialect,
        chosen.filter((name) => !lean || !NEED_PARSER_OBJECT.includes(name)),
      );
      files[`${variant}${index}.ts`] = compiled(grammar, { moduleType: 'ts', lean }).code;
      files[`${variant}${index}-js.d.ts`] = compiled(grammar, { moduleType: 'es', lean, dts: true }).dts;
    }
  }
  return files;
}

test.for(TYPESCRIPTS)('passes %s in every dialect and mix of features', (name, { skip }) => {
  const script = join(toolPath(name, skip), 'bin/tsc');
  const { path } = scratchFolder({ 'package.json': '{ "type": "module" }', ...outputs() });
  const tsc = (...args) => spawnSync(process.execPath, [script, ...args], { cwd: path, encoding: 'utf8' });
  expect(tsc('--init').status).toBe(0);
  // The new tsconfig.json suggests these too, and would pass over declaration files.
  const suggested =
    'noImplicitReturns noImplicitOverride noUnusedLocals noUnusedParameters noFallthroughCasesInSwitch noPropertyAccessFromIndexSignature';
  const { status, stdout } = tsc(
    '--noEmit',
    '--skipLibCheck',
    'false',
    ...suggested.split(' ').map((flag) => `--${flag}`),
  );
  expect([stdout, status]).toEqual(['', 0]);
});
