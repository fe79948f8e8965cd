// What programs do with a generated parser. `likeJison` also does it with jison's.
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load, thrownBy } from '../support/parsers';
import { likeJison, withLexer } from './support';

const SUM = withLexer("s: e { return $1 }; e: t | e '+' t -> $1 + $3\n; t: N -> +$1\n| '(' e ')' -> $2\n;");

test("the tables have jison's form", () => {
  const views = ({ parser: { symbols_, terminals_, productions_, table, defaultActions } }) => ({
    symbols_,
    terminals_,
    productions_,
    table,
    defaultActions,
  });
  const grammar = withLexer("s: e '!' | error; e: N | e '<' e | '-' o e; o: ;", "%nonassoc '<'");
  expect(likeJison(grammar, views).symbols_).toMatchObject({ $accept: 0, $end: 1, error: 2, s: 3, e: 4, '!': 5 });
});

test("the parser and its lexer have jison's members", () => {
  const members = ({ parser }) => {
    const lexer = Object.create(parser.lexer).setInput('1 2');
    lexer.lex();
    const onParser = 'parse parseError trace lexer Parser performAction';
    const onLexer = `setInput lex next input unput less more reject begin pushState popState topState stateStackSize
      pastInput upcomingInput showPosition test_match _currentRules parseError EOF yy yytext yyleng yylineno yylloc
      match matched matches offset done _input conditionStack conditions rules options performAction`;
    const types = (object, names) => names.split(/\s+/).map((name) => typeof object[name]);
    const { rules, conditions } = lexer;
    const found = [...types(Object.getPrototypeOf(parser), onParser), ...types(lexer, onLexer)];
    return [found, rules, conditions.INITIAL.rules, lexer._currentRules(), lexer.test_match([' 2'], 1), lexer._input];
  };
  expect(likeJison(SUM, members)[0]).not.toContain('undefined');
});

test('each parse has its own yy and lexer', () => {
  const grammar = withLexer(
    's: N { yy.count++; yy.lexer.mark = yy.lexer.mark + 1 || 1; return [yy.count, yy.lexer.mark, yy.inherited, yy.lexer.yy === yy, typeof yy.parser.parse] };',
  );
  const twice = ({ parser }) => {
    parser.yy = Object.assign(Object.create({ inherited: 1 }), { count: 0 });
    return parser.parse('1') && parser.parse('1');
  };
  expect(likeJison(grammar, twice)).toEqual([1, 1, undefined, true, 'function']);
});

test('a failed parse leaves nothing behind', () => {
  const grammar = withLexer('s: N { return [$1, @1] };', '', '"<" this.begin("inside"); this.more();', '%x inside');
  const [value] = likeJison(grammar, ({ parse }) => thrownBy(() => parse('\n<?')) && parse('7'));
  expect(value).toBe('7');
});

test('actions of the parser and of the lexer may parse', () => {
  const rules =
    "s: e { return $1 }; e: t | e '+' t -> $1 + $3\n; t: N -> +$1\n| Q | W -> yy.parser.parse('1 + [2+3]')\n;";
  const grammar = withLexer(rules, '', `"["[^\\]]*"]" yytext = yy.parser.parse(yytext.slice(1, -1)); return 'Q';`);
  expect(likeJison(grammar, '10 + x + [x + 20] + 100')).toBe(142);
});

test('instances, statics and copies', () => {
  const use = ({ parser, Parser }) => {
    const copy = { ...parser, parse: (text) => parser.parse(text) };
    return [
      new Parser().parse('1'),
      Parser.prototype.parse.call(new Parser(), '2'),
      copy.parse('3'),
      Object.keys(copy),
      new Parser().yy !== parser.yy,
    ];
  };
  expect(likeJison(SUM, use)).toEqual([1, 2, 3, ['yy', 'parse'], true]);
});

describe('another lexer', () => {
  const listLexer = () => ({
    setInput(list) {
      this.list = [...list];
    },
    lex() {
      const [token, text] = this.list.shift() ?? [];
      this.yytext = text;
      return token;
    },
  });
  const parseList =
    (list) =>
    ({ parser }) =>
      Object.assign(parser, { lexer: listLexer() }).parse(list);

  test("gives names or ids, in place of the grammar's own", () => {
    const { symbols_ } = load(SUM).parser;
    expect(likeJison(SUM, parseList([['N', 1], [symbols_['+']], ['N', 2], [0], ['N', 9]]))).toBe(3);
  });

  test.each([
    [[], 'Parse error: Unexpected end of input'],
    [[['W']], "Parse error: Unexpected 'W'"],
    [[['e']], /^Parse error: Unexpected/],
    [[[999]], "Parse error: Unexpected '999'"],
  ])('need not count lines, nor know the grammar: %j', (list, message) => {
    expect(() => parseList(list)(load(SUM))).toThrow(message);
  });

  test('may give several tokens at once under token-stack', () => {
    const grammar = "%options token-stack\n%%\ns: A B C { return 'all' };";
    expect(parseList([[['B', 'A']], ['C']])(load(grammar))).toBe('all');
    expect(
      load(withLexer('s: A B N { return $3 };', '%options token-stack', `"!" return ['B', 'A'];`)).parse('!1'),
    ).toBe('1');
  });

  test("may wrap the grammar's, to add and change tokens", () => {
    const wrapped = ({ parser }) => {
      const { lex } = parser.lexer;
      parser.lexer.lex = function () {
        this.between = !this.between;
        if (!this.between && this._input) return '+';
        const token = lex.call(this);
        this.yytext *= 10;
        return token;
      };
      return [parser.parse('123'), thrownBy(() => parser.parse('1)')).hash];
    };
    expect(likeJison(SUM.replace('[0-9]+', '[0-9]'), wrapped)[0]).toBe(60);
  });

  test('that wraps `lex` is called again after each skipped match, short of a stack overflow', () => {
    const places =
      (input) =>
      ({ parser }) => {
        const { lex } = parser.lexer;
        const seen = [];
        parser.lexer.lex = function () {
          seen.push(this.match);
          return lex.call(this);
        };
        parser.parse(input);
        return seen;
      };
    const grammar = withLexer('s: N N;', '', '"." ;');
    expect(likeJison(grammar, places('1 .2'))).toEqual(['', '1', ' ', '.', '2']);
    expect(places(`1${'.'.repeat(100_000)}2`)(load(grammar)).at(-1)).toBe('2');
  });

  test('may be that of another generated parser', () => {
    const { parser } = load(SUM);
    parser.lexer = load(withLexer("s: e; e: t | e '+' t; t: N;", '', `"one" yytext = 1; return 'N';`)).parser.lexer;
    expect(parser.parse('one + 2')).toBe(3);
  });

  test('must be there', () => {
    expect(() => load('%%\ns: A;').parse('a')).toThrow('assign one to parser.lexer');
  });
});

test('a host may turn ranges on', () => {
  const withRanges = ({ parser }) => {
    parser.lexer.options.ranges = true;
    return parser.parse(' 1 22');
  };
  expect(likeJison(withLexer('s: N N { return [@$.range, @2.range] };'), withRanges)).toEqual([
    [1, 5],
    [3, 5],
  ]);
});

describe('performAction', () => {
  const wrap = `var perform = parser.performAction;
    parser.performAction = function (text, length, line, yy, production, values, locations) {
      var result = perform.apply(this, arguments);
      yy.log.push([text, length, line, production, [...values], locations.length, this.$, this._$]);
      return result;
    };`;
  const logged = ({ parser }) => {
    parser.yy.log = [];
    return [parser.parse('(1 +\n2)'), parser.yy.log];
  };
  const wrappedByHost = (module) => {
    new Function('parser', wrap)(module.parser);
    return logged(module);
  };

  test("wrapped by the grammar's code sees every reduction", () => {
    expect(likeJison(`${SUM}\n%%\n${wrap}`, logged)[1]).toHaveLength(7);
  });

  test('wrapped by a host does under %options performAction, and asks for that otherwise', () => {
    expect(likeJison(`%options performAction\n${SUM}`, wrappedByHost)[1]).toHaveLength(7);
    expect(() => wrappedByHost(load(SUM))).toThrow('%options performAction');
  });
});

describe.each(['commonjs', 'amd', 'js'])('a %s module', (moduleType) => {
  function instantiate(grammar) {
    const { code } = compile(grammar, { moduleType, moduleName: 'sums' });
    const context = { exports: {}, ...(moduleType === 'commonjs' && { require() {} }) };
    context.define = (factory) => Object.assign(context, { defined: factory() });
    runInNewContext(code, context);
    return { commonjs: context.exports.parser, amd: context.defined, js: context.sums }[moduleType];
  }

  test("runs the grammar's code, which the lexer sees too", () => {
    const grammar = withLexer(
      's: X { return $1 + after() };\n%%\nfunction after() { return "c" }',
      '%{ var before = "a" %}',
      `"!" yytext = before + after(); return 'X';`,
    );
    expect(instantiate(grammar).parse('!')).toBe('acc');
  });

  test("throws syntax errors, by the epilogue's handler if there is one", () => {
    expect(() => instantiate(SUM).parse('+')).toThrow("got '+'");
    const parser = instantiate(`${SUM}\n%%\nparser.parseError = function () { throw new Error('own') };`);
    parser.yy = {
      parseError: () => {
        throw new Error('of yy');
      },
    };
    expect(() => parser.parse('+')).toThrow('of yy');
    parser.yy = {};
    expect(() => parser.parse('+')).toThrow('own');
  });
});

test('the same grammar gives the same text', () => {
  const first = compile(SUM).code;
  compile(withLexer('s: N*;', '%ebnf', '', '%options flex case-insensitive'));
  expect(compile(SUM).code).toBe(first);
});
