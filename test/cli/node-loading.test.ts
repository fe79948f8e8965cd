// What the command line writes, as Node then loads it.
import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { giving, project, SUM } from './support';

describe('a module that Node would take for the other kind', () => {
  it.each([
    ['', true],
    ['-o out/sum.js --dialect gho', true],
    ['-o sum.mjs -m commonjs', true],
    ['-o sum.cjs -m es', true],
    ['-o sum.cjs', false],
    ['-m es', false],
    ['-m js', false],
    ['-o -', false],
    ['-o old/sum.js', false],
  ])('with the flags "%s" is warned of: %s', (flags, warns) => {
    const { zubr } = project({ 'sum.jison': SUM, 'package.json': '{ "type": "module" }', 'old/package.json': '{}' });
    const { status, stderr } = zubr(`sum.jison ${flags}`);
    expect([status, stderr.includes('[module-mismatch]')]).toEqual([0, warns]);
  });
});

it.each([
  ['a folder', 'far/away', 'out', 'out/g.js'],
  ['a file', 'far/away/real.js', 'g.js', 'g.js'],
])('a source map leads to the grammar when the output is behind a link to %s', (_, target, link, outfile) => {
  const { zubr, node, at } = project({ 'src/g.jison': giving('null.x') });
  mkdirSync(at('far/away'), { recursive: true });
  symlinkSync(target, at(link));
  expect(zubr(`src/g.jison -o ${outfile} --source-map`).status).toBe(0);
  const { stderr } = node(['--enable-source-maps', '-e', `require('./${outfile}').parse('a')`]);
  expect(stderr).toContain(`(${at('src/g.jison')}:10:`);
});
