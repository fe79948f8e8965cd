import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { project } from '../cli/support';
import { DIALECTS } from '../editor/support';
import { typeErrors } from '../support/typescript';
import { SUMS } from './support';

test('node types are a union of names, in TypeScript output and in declarations', () => {
  const grammar = SUMS.replace('/lex', '/lex\n%start script sum');
  const built = (options) => compile(grammar, { dialect: 'bison', tree: true, ...options });
  const files = Object.fromEntries(
    DIALECTS.map((dialect) => [`${dialect}.ts`, built({ dialect, moduleType: 'ts' }).code]),
  );
  const host = (module) => `import { entry, parseTree, type YYNode, type YYNodeType } from './${module}';
    export const node: YYNode<YYNodeType> | undefined = entry('sum').parseTree('').child('term')?.child('(');
    parseTree('').walk(({ type }) => type === '$comment' || type === 'NAME');
    parseTree('').child('trem');`;
  const declared = { 'declared.d.ts': built({ moduleType: 'es', dts: true }).dts, 'b.ts': host('declared') };
  expect(typeErrors({ ...files, 'a.ts': host('bison'), ...declared })).toMatchObject(
    ['a.ts', 'b.ts'].map((file) => ({ file, text: expect.stringContaining("'trem'") })),
  );
});

test('--run prints the tree, with control characters escaped, and fails on errors', () => {
  const { status, stdout, stderr } = project({ 'g.jison': SUMS }).zubr('g.jison --tree --run -', {
    input: '{ #\x1b\x9b\u202e',
  });
  expect(stdout).toBe(String.raw`script 0..6
  script 0..0
  line 0..1
    "{" 0..1
    script 1..1
    "}" 1..1 (missing)
  $comment 2..6 "#\u001b\u009b\u202e"
`);
  expect([status, stderr]).toEqual([1, expect.stringContaining('insert "}"')]);
});
