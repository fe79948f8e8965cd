// `unput` of text that was not just read, in the bison dialect.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, thrownBy } from '../support/parsers';

const raw = String.raw;
const grammar = (rules, definitions = '') => `%dialect bison\n%lex\n${definitions}\n%%\n${rules}
[ \\n] /* skip */
[a-z]+ return 'T';
"<"[^>]*">" return 'T';
/lex\n%%\ns: t*;\nt: T { $$ = [$1, @1]; };`;
const span = ({ first_line, first_column, last_line, last_column, range }) =>
  `${first_line}.${first_column}-${last_line}.${last_column} ${range}`;
const placed = (tokens) => tokens.map(([text, location]) => `${text} ${span(location)}`);

test.each([{}, { lean: true }, { editor: true }])('tokens have the place of what pushed them, under %j', (options) => {
  const { parse } = load(grammar(raw`"%%" this.unput('a\nb c');`), options);
  expect(placed(parse('x\n %%d e'))).toEqual([
    'x 1.0-1.1 0,1',
    'a 2.1-2.3 3,5',
    'b 2.1-2.3 3,5',
    'cd 2.1-2.4 3,6',
    'e 2.5-2.6 7,8',
  ]);
  expect(thrownBy(() => parse('%% b $')).message).toMatch(/^1:6: unexpected character "\$".*\n%% b \$\n {5}\^$/);
});

test('an error in pushed text names its character, and shows the file', () => {
  const { parse, recover } = load(grammar(`"%" this.unput('a ? b');`), { editor: true });
  expect(thrownBy(() => parse('x % y')).message).toMatch(/^1:3: unexpected character "\?".*\nx % y\n {2}\^$/);
  const { value, errors } = recover('x % y');
  expect(value.map(([text]) => text)).toEqual(['x', 'a', 'b', 'y']);
  expect(errors).toMatchObject([{ line: 1, message: 'unexpected character "?"' }]);
});

test('error rules get past a stray character that is pushed at the end of input', () => {
  const { parser } = load(`${grammar(`"%" this.unput('?? a');`)}\nt: error T { $$ = ['bad']; };`);
  parser.yy.parseError = () => {};
  expect(parser.parse('x %').map(([text]) => text)).toEqual(['x', 'bad']);
});

test('a pushed line end starts a line, also at the end of input', () => {
  const rules = raw`"%" this.unput('#\n#\n');
^"#" yytext = 'first'; return 'T';
"#" return 'T';
<<EOF>> if (yy.isClosed) return 1; yy.isClosed = true; this.unput('z');`;
  const texts = load(grammar(rules))
    .parse('%#')
    .map(([text]) => text);
  expect(texts).toEqual(['#', 'first', 'first', 'z']);
});

test('tokens are those of the text with the pushed pieces in it', () => {
  const rules = raw`[0-3] this.unput(yy.pieces[yytext]);
"!" yytext += this.input() ?? ''; return 'T';
"?"[a-z]* this.less(1); return 'T';
"+" this.more();
"@" yytext = this._input; return 'T';
[<>] return 'T';`;
  const { parser } = load(grammar(rules));
  const texts = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 40, size: 'max' });
  const expand = (text, pieces) => {
    const tokens = [];
    for (let kept = ''; text; ) {
      const [match] = /^(?:[a-z]+|<[^>]*>|!.?|.)/s.exec(text);
      text = (pieces[match] ?? '') + text.slice(match.length);
      if (match === '@') tokens.push(text);
      else if (!/^[ \n+0-3]$/.test(match)) tokens.push(kept + match);
      kept = match === '+' ? `${kept}+` : '';
    }
    return tokens;
  };
  // A digit after `+` would keep that in its text, and a piece holds only later digits, so that pushing ends.
  const pieces = fc.tuple(...['123', '23', '3', ''].map((digits) => texts(`aab \n<>!?@${digits}`)));
  const input = texts(['a', 'b', ' ', '\n', '<', '>', '!', '?', '+a', '0', '1', '2', '3']);
  const property = fc.property(input, pieces, (text, pieces) => {
    parser.yy.pieces = pieces;
    const tokens = parser.parse(text);
    expect(tokens.map(([token]) => token)).toEqual(expand(text, { ...pieces }));
    for (const [, { range, last_line, last_column }] of tokens) {
      const lines = text.slice(0, range[1]).split('\n');
      expect([last_line, last_column]).toEqual([lines.length, lines.at(-1).length]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 * Number(process.env.RUNS ?? 1) });
});
