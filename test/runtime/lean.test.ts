import { describe, expect, test, vi } from 'vitest';
import { compile } from '../../src/compile';
import { evaluate, load, thrownBy } from '../support/parsers';
import { withLexer } from './support';

vi.spyOn(console, 'error').mockImplementation(() => {});
const codeOf = (grammar, options = {}) => compile(grammar, { dialect: 'bison', lean: true, ...options }).code;

const withoutCatchAll = (rules) => withLexer(rules).replace('. return yytext;', `"(" return '(';\n")" return ')';`);
const ITEMS = "s: item*; item: W | N { $$ = [$1, @$]; } | '(' item ')' { $$ = @2.range[1]; }";
/** Between them these need every member of the lexer, and each alone needs only a few. */
const GRAMMARS = {
  plain: withLexer(`${ITEMS};`),
  'no locations': withLexer("s: (W | '(' N ')')*;"),
  values: withLexer(`${ITEMS};`, '', "[0-9]+ yytext = Number(yytext) + yyleng; return 'N';"),
  conditions: withLexer(`${ITEMS};`, '', `"<" this.pushState('C');\n<C>">" this.popState();\n<C>.|\\n ;`, '%x C'),
  less: withLexer(`${ITEMS};`, '', `"<"[a-z\\n]+ this.less(1); return 'W';`),
  unput: withLexer(`${ITEMS};`, '', `"<" this.unput('q 1');`),
  more: withLexer(`${ITEMS};`, '', `"<" this.more();`),
  input: withLexer(`${ITEMS};`, '', `"<" this.input(); return 'W';`),
  lines: withLexer(`${ITEMS};`, '', `"<" yylineno += 5;\n">" yytext = yylloc.first_column; return 'N';`),
  flex: withLexer(
    `${ITEMS};`,
    '',
    `"<" BEGIN(C);\n<C>">" { BEGIN(INITIAL); yylval = 1; return N; }\n<C>.|\\n yymore();`,
    '%x C',
  ),
  anchors: withLexer(`${ITEMS};`, '', `^"<" return 'N';`),
  reject: withLexer(`${ITEMS};`, '', `"<"|"a" this.reject();`, '%options backtrack_lexer'),
  'a lexer passed on': withLexer(`${ITEMS};\n%%\nfunction skip(source) { source.input(); }`, '', `"<" skip(this);`),
  'yy passed on': withLexer(`${ITEMS} | '<' { $$ = extra(yy); };`, '%parse-param {extra}'),
  'characters without a rule': withoutCatchAll(`${ITEMS};`),
  'characters without a rule, and yyerror': withoutCatchAll(`${ITEMS} | ')' { yyerror('no'); };`),
  'from a parser action': withLexer(`${ITEMS} | '<' { $$ = [yy.lexer.matched, yytext, yylineno]; };`),
  'error rules': withLexer(`${ITEMS} | '<' error '>' { $$ = [$2.message, @2]; };`),
  yyerror: withLexer(`${ITEMS} | '>' { yyerror('no'); };`, '', `"<" yyerror('odd');`),
  parameters: withLexer(`${ITEMS} | '<' { $$ = extra; };`, '%parse-param {extra}'),
  layout: withLexer(`${ITEMS} | NEWLINE | INDENT item* DEDENT;`, '', '', '%indent INDENT DEDENT NEWLINE'),
  contextual: withLexer(
    `${ITEMS} | '<' K ';';`,
    "%contextual K\n%insert ';' { return yyskipped !== ''; }",
    `"a" return 'K';`,
  ),
};
const INPUTS = ['', 'a 1\n (b)', 'a <bc\nd> 2', '< a 3\n<a;', '(a\n  é', 'a\n  <x y> 1\n)', 'a "', '> 1'];

const readOn = ({ lexer }) => lexer.input();

function outcome(job) {
  try {
    return job();
  } catch (error) {
    return { ...error, message: error.message };
  }
}

describe('a lean module', () => {
  test.each(Object.entries(GRAMMARS))('gives the results and errors of a whole one: %s', (_, grammar) => {
    const [whole, lean] = [false, true].map((lean) => evaluate(codeOf(grammar, { lean })));
    for (const input of INPUTS)
      expect(
        outcome(() => lean.parse(input, readOn)),
        input,
      ).toEqual(outcome(() => whole.parse(input, readOn)));
  });

  test('has the editor functions if it is asked for them', () => {
    const [whole, lean] = [false, true].map((lean) => evaluate(codeOf(GRAMMARS.conditions, { lean, editor: true })));
    for (const input of INPUTS)
      expect([lean.recover(input), lean.complete(input)]).toEqual([whole.recover(input), whole.complete(input)]);
  });

  test('has its functions alone, and of the lexer only what is used', () => {
    expect(Object.keys(evaluate(codeOf(GRAMMARS.plain)))).toEqual(['parse', 'isSyntaxError']);
    const methods = (grammar) =>
      ['popState', 'unput', 'showPosition', 'symbols_'].filter((name) => codeOf(grammar).includes(name));
    expect([GRAMMARS.plain, GRAMMARS.conditions, GRAMMARS.less].map(methods)).toEqual([[], ['popState'], ['unput']]);
  });

  test("tells the grammar's yyerror", () => {
    const { parse } = evaluate(
      codeOf(withLexer('s: N;\n%%\nfunction yyerror(message) { throw new RangeError(message); }')),
    );
    expect(thrownBy(() => parse('a'))).toBeInstanceOf(RangeError);
  });

  test.each([
    [withLexer("s: N { yy.parser.parse(''); };"), {}, 'yy.parser', 'parser'],
    [withLexer('s: N;\n%%\nparser.extra = 1;'), {}, 'no parser', 'parser'],
    [withLexer('s: N;', '%debug'), {}, 'parser.trace', 's'],
    ['%token N\n%%\ns: N;', {}, 'parser.lexer', 's'],
    [withLexer('s: N;'), { dialect: 'jison' }, 'bison dialect', 's'],
  ])('is refused for a grammar that needs more, with the name of that: %#', (grammar, options, name, place) => {
    const { code, diagnostics } = compile(grammar, { dialect: 'bison', lean: true, ...options });
    const { message, sourceLine, column } = diagnostics.find((each) => each.code === 'not-lean');
    expect([code, message, sourceLine.slice(column - 1)]).toEqual([
      undefined,
      expect.stringContaining(name),
      expect.stringMatching(`^${place}`),
    ]);
  });
});

test("isSyntaxError knows this module's errors from all others", () => {
  const [one, other] = [0, 1].map(() => load(GRAMMARS.plain, { dialect: 'bison' }));
  const errors = [
    () => one.parse(')'),
    () => one.parse('é'),
    () => other.parse(')'),
    () => JSON.parse(')'),
    () => one.parse(7),
  ];
  expect([...errors.map(thrownBy), undefined].map((error) => one.isSyntaxError(error))).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

describe.each(['jison', 'gho', 'bison'])('entry (%s)', (dialect) => {
  const { parse, entry, parser } = load(
    withLexer('pair: word N { return [$1, $2]; }; number: N { return yy.sign + $1; }; word: W;', '%start pair number'),
    { dialect },
  );
  parser.yy.sign = '-';

  test("parses from a start symbol, with the parser's yy", () => {
    const number = entry('number').parse;
    expect([parse('a 1'), entry('pair').parse('a 1'), number('2')]).toEqual([['a', '1'], ['a', '1'], '-2']);
    expect(() => number('a')).toThrow(/N/);
  });

  test('names the start symbols if it is given another', () => {
    expect(() => entry('word')).toThrow('word is no start symbol. The grammar has pair, number.');
  });
});
