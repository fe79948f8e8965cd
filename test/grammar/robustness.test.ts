import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/syntax/limits';
import { examine, rulesOf } from './loading';

const fixtures = ['sound', 'mistakes'].flatMap((kind) => {
  const folder = join(__dirname, 'fixtures', kind);
  const names = readdirSync(folder).filter((name) => !name.endsWith('.txt'));
  return names.map((filename) => ({ filename, text: readFileSync(join(folder, filename), 'utf8') }));
});

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['tabs', (text) => text.replace(/^ {2}/gm, '\t')],
  ['trailing spaces', (text) => text.replaceAll('\n', '  \n')],
  ['no last newline', (text) => text.trimEnd()],
])('%s changes nothing', (_, save) => {
  const outline = (text, filename) => {
    const { grammar, lexer, diagnostics } = examine(text, { filename });
    const actions = grammar?.productions.map(({ action }) => action?.code.tokens.map((token) => token.text));
    return [
      grammar && rulesOf(grammar),
      actions,
      lexer?.rules.map(({ pattern }) => pattern),
      diagnostics.map(({ code, line }) => [code, line]),
    ];
  };
  for (const { filename, text } of fixtures)
    expect(outline(save(text), filename), filename).toEqual(outline(text, filename));
});

const PIECES = [
  ...'%% %{ %} { } {{ }} ( ) [ ] < > \' " ` /* // / \\ ; : | , * -> => $ @ # $$ $9 @x #x# $[ ε 0 null \n \0 \ud800'.split(
    ' ',
  ),
  ...'%prec %empty %token %type %include %lex /lex %ebnf %options %code %start %import %parse-param %define'.split(' '),
  ...'error EOF $end $accept __proto__ constructor list( s'.split(' '),
];

test('a damaged grammar gives a whole grammar or a located error', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom('', ...PIECES, ...PIECES.map((piece) => ` ${piece} `)));
  const dialect = fc.constantFrom(undefined, undefined, 'jison', 'gho', 'bison');
  const property = fc.property(
    fc.constantFrom(...fixtures),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    dialect,
    ({ filename, text }, edits, dialect) => {
      const damaged = edits.reduce(
        (text, [at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
        text,
      );
      const { grammar, problems } = examine(damaged, { filename, dialect });
      expect(
        problems.filter(
          ({ span }) => !(span.start >= 0 && span.start <= span.end && span.end <= span.source.text.length),
        ),
      ).toEqual([]);
      if (!grammar) expect(problems.at(-1).severity).toBe('error');
      const isWhole = ({ lhs, rhs }) =>
        grammar.symbols[lhs].terminal === false && rhs.every((id) => grammar.symbols[id]);
      expect(grammar?.productions.filter((production) => !isWhole(production)) ?? []).toEqual([]);
    },
  );
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.CASES ?? 800) });
});

test('any value in place of a part of a JSON grammar gives a grammar or an error', () => {
  const keys = 'bnf ebnf operators start tokens options parseParams moduleInclude moduleInit extra_tokens lex'.split(
    ' ',
  );
  const property = fc.property(
    fc.constantFrom(...keys),
    fc.jsonValue({ maxDepth: 3 }),
    fc.boolean(),
    (key, value, asRule) => {
      const { grammar, problems } = examine(
        asRule ? { bnf: { s: [value, [value, value]] } } : { bnf: { s: ['a'] }, [key]: value },
      );
      expect(grammar ? 'error' : problems.at(-1).severity).toBe('error');
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.CASES ?? 500) });
});

test.each([
  ['length', ' '.repeat(LIMITS.textLength + 1)],
  ['groups', `%%\ns: ${'('.repeat(100_000)}`],
  ['repetitions', `%%\ns: A${'*'.repeat(100_000)}`],
  ['mid-rule actions', `%%\ns: ${'A {} '.repeat(10_000)}`],
  ['includes', '%include "again.y"'],
  ['the depth of templates', '%%\ns: t(A)\nt(x): x | t((x x))'],
  ['the breadth of templates', '%%\ns: t(A)\nt(x): t((x A)) t((x B)) t((x C))'],
  ['errors', `%%\n${'s: ) ;\n'.repeat(1000)}`],
])('there is a limit on %s', (_, text) => {
  expect(examine(text, { dialect: 'bison', readFile: () => text }).codes.at(-1)).toBe('limit-exceeded');
});

test('long chains of rules and deep code need no deep stack', () => {
  const chain = Array.from({ length: 10_000 }, (_, index) => `r${index}: r${index + 1};`).join('\n');
  expect(examine(`%%\n${chain}\nr10000: r0;`).codes).toEqual(['unproductive-rule']);
  expect(examine(`%%\ns: A { ${'['.repeat(50_000)} };`).codes).toEqual(['code-syntax']);
});
