import { renameSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, it, vi } from 'vitest';
import { evaluate } from '../support/parsers';
import { giving, project } from './support';

const grammar = (value) => `%include "part.js"\n%%\ns : WORD { $$ = ${value} + part + $1; } ;\n`;
const lexer = (pattern) => `%%\n${pattern} return 'WORD';\n. /* skip */\n`;

it('follows the grammar, its lexer and what it includes, through errors, renames and removals', async () => {
  const { start, write, read, at } = project({
    'g.jison': grammar('1'),
    'g.jisonlex': lexer('[a-z]'),
    'part.js': "var part = '-';",
  });
  const lines = createInterface({ input: start('g.jison g.jisonlex --dialect bison --watch').stderr })[
    Symbol.asyncIterator
  ]();
  const afterNextPass = async () => {
    for (;;) {
      const outcome = /^zubr: (\w+); watching/.exec((await lines.next()).value ?? 'zubr: ended; watching');
      if (outcome) return `${outcome[1]} ${evaluate(read('g.js')).parse('aB')}`;
    }
  };
  expect(await afterNextPass()).toBe('done 1-a');

  write({ 'g.jison': '%%\ns WORD' });
  expect(await afterNextPass()).toBe('failed 1-a');

  for (const value of ['2', '3']) {
    write({ 'g.jison~': grammar(value) });
    renameSync(at('g.jison~'), at('g.jison'));
    expect(await afterNextPass()).toBe(`done ${value}-a`);
  }

  write({ 'g.jisonlex': lexer('[A-Z]') });
  expect(await afterNextPass()).toBe('done 3-B');

  rmSync(at('part.js'));
  expect(await afterNextPass()).toBe('failed 3-B');

  write({ 'part.js': "var part = '+';" });
  expect(await afterNextPass()).toBe('done 3+B');
});

it.each([
  ["(Promise.reject(new Error('unheard')), 1)", 'unheard'],
  ["Promise.reject(new Error('returned'))", 'returned'],
  ['new Promise(() => {})', 'never settles'],
])('outlasts an action that gives %s', async (value, message) => {
  const { start, write } = project({ 'g.jison': giving(value), 'in.txt': 'a' });
  const child = start('g.jison --run in.txt --watch');
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
  const prints = (text) => vi.waitFor(() => expect(printed).toContain(text), { timeout: 30_000 });
  await Promise.all([prints(message), prints('watching')]);
  write({ 'g.jison': giving("'mended'") });
  await prints('"mended"');
});
