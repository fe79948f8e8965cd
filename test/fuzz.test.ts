// Damage to the examples, through the whole of `compile`. For a longer search: SEED=7 CASES=20000 vitest run fuzz
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { parse } from 'acorn';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../src/compile';
import { exampleOptions, readExample } from './support/examples';
import { ROOT } from './support/folders';

const SEED = Number(process.env.SEED ?? 1);
const CASES = Number(process.env.CASES ?? 50);
/** Only a hang gets here. Unlike the test runner's limit, this one stops a loop that never yields. */
const HANG_MS = 60_000;

const DEBRIS = [
  ...'%% %{ %} { } {{ }} ( ) [ ] < > \' " ` /* */ // / \\ ; : | , * + ? ^ . -> $ @ # $$ $9 $0 @x ${ {2,} \n \0 \ud800'.split(
    ' ',
  ),
  ...'%prec %empty %token %type %left %include %lex /lex %ebnf %options %code %start %x %indent <*> <<EOF>>'.split(' '),
  ...'error EOF $end __proto__ list( yyerror YYERROR yytext return import export await let break parser'.split(' '),
];

const nat = fc.noBias(fc.nat());
const debris = fc.constantFrom('', ...DEBRIS.flatMap((piece) => [piece, ` ${piece} `]));

/** Damage to characters mostly stops the reader. Whole words and lines, out of place, reach the later stages. */
const edit = fc.record({ unit: fc.constantFrom('', /(?=\b)/, /^/m), at: nat, from: nat, cut: fc.nat(2), debris });

function damaged(text, { unit, at, from, cut, debris }) {
  const pieces = text.split(unit);
  pieces.splice(at % pieces.length, cut, unit && from % 4 ? pieces[from % pieces.length] : debris);
  return pieces.join('');
}

const options = fc.record({
  dialect: fc.constantFrom(...Array(6), 'jison', 'gho'),
  type: fc.constantFrom(undefined, 'lr0', 'slr', 'lalr'),
  moduleType: fc.constantFrom('commonjs', 'amd', 'js', 'es'),
  editor: fc.boolean(),
  sourceMap: fc.boolean(),
  dts: fc.boolean(),
});

/** JavaScript's tables take a second or two to build, which is too long for so many cases. */
const EXAMPLES = readdirSync(join(ROOT, 'examples')).filter((name) => name !== 'javascript');

test.each(EXAMPLES)('damage to %s gives JavaScript or an error', { timeout: 0 }, (name) => {
  const original = readExample(name);
  const grammars = fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(damaged, original));
  const outcomes = new Set();
  const property = fc.property(grammars, options, (grammar, options) => {
    const run = () => compile(grammar, { ...exampleOptions(name), ...options });
    const { code, diagnostics } = runInNewContext('run()', { run }, { timeout: HANG_MS });
    expect(diagnostics.filter(({ code }) => code === 'internal-error')).toEqual([]);
    expect(code === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    outcomes.add(typeof code);
    // The jison dialect writes bad code out, with a warning.
    if (code === undefined || diagnostics.some(({ code }) => /^(?:code-syntax|unknown-reference)$/.test(code))) return;
    parse(code, { ecmaVersion: 'latest', sourceType: options.moduleType === 'es' ? 'module' : 'script' });
  });
  fc.assert(property, { seed: SEED, numRuns: CASES });
  expect([...outcomes].sort()).toEqual(['string', 'undefined']);
});
