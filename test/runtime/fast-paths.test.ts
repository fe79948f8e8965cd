// Each short cut is compared with the long way round, and is shown to be taken. None depends on the input's length, so
// the tests against jison, jison-gho, Bison and flex run through them too.
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { describeSketch, randomSource, variedSketch } from '../lr/grammars';
import { evaluate, load } from '../support/parsers';
import { cases, damagedSentence, picker, withLexer } from './support';

const DIALECTS = ['jison', 'gho', 'bison'];

function outcome(parser, text) {
  try {
    return JSON.stringify(parser.parse(text));
  } catch ({ message, hash }) {
    // A lexical error says what was expected only if the parser itself has called the lexer.
    if (hash?.token === null) return JSON.stringify([message.replace(/, expected .*/, ''), hash.loc]);
    return JSON.stringify([message, hash?.loc, hash?.text, hash?.expected]);
  }
}

/** A module that counts the calls of some of its runtime's functions. */
function counting(code, ...names) {
  const counted = names.reduce((text, name) => {
    const head = new RegExp(`^function ${name}\\d*\\(.*\\{$`, 'm');
    expect(text).toMatch(head);
    return text.replace(head, `$& exports.calls.${name}++;`);
  }, code);
  return evaluate(`exports.calls = { ${names.map((name) => `${name}: 0`)} };\n${counted}`);
}

describe('the scanner', () => {
  /** Each brings some of the scanner's harder cases. They are drawn in random mixes. */
  const RULES = [
    ['[ \\t\\n]+ /* skip */', '\\s /* skip */', '[ \\t]+ /* skip */\n\\r?\\n return "NL";'],
    ['', '"#"[^\\n]* /* skip */'],
    ['', `"if" return 'IF';`, `"if"|"in" return yytext;`],
    ['', `"<"|"<="|[-+] return yytext;`],
    ['', `[0-9]+("."[0-9]+)? yytext = Number(yytext); return 'NUMBER';`],
    ['', `"<!--"[^>]*">" return 'TEXT';`],
    ['', `"(" this.pushState('IN');\n<IN>[^)] /* skip */\n<IN>")" this.popState(); return 'TEXT';`],
    ['', `"@" this.unput(' put 1.');`, `"@" this.more();`, `"@"[a-z]+ this.less(2); return 'TEXT';`],
    ['', `"!" yytext = yy.parser.parse('inner text').length; return 'TEXT';`],
    ['', `"k"/"l" return 'IF';`],
    ['', `.*"abx=" return 'TEXT';`],
  ];
  const ONLY = {
    jison: ['', `([a-c])"="\\1 return 'TEXT';`],
    gho: ['', `[a-c]+(?=[a-z]*"=") return 'TEXT';`],
    bison: ['', `^[ ]*"-"+ return 'IF';`, `^"-" return 'IF';`, `[a-c]+/[a-z]*"=" return 'TEXT';`],
  };
  const PIECES = 'if in iffy café kl 12 3.5 4. < <= - -- + <!- <!--c> (a b) ( @ @ab ! a=a abx= 日本😀 ? #c'.split(' ');
  const GAPS = ['', '', ' ', ' ', '\n', '\r\n', ' \t\n '];
  const LONG = ['x'.repeat(17_000), ' '.repeat(17_000), 'word 7 '.repeat(2400)];

  function grammarFor(random, dialect) {
    const pick = picker(random);
    const rules = [
      pick(ONLY[dialect]),
      ...RULES.map(pick),
      "[a-zé]+ return 'WORD';",
      random(4) ? "[^?] return 'OTHER';" : '',
    ];
    return `%lex\n%x IN\n%%\n${rules.filter(Boolean).join('\n')}\n/lex\n%token WORD IF NUMBER TEXT OTHER NL\n%%
all: items { return $1; };
items: { $$ = []; } | items item { $1.push($2); $$ = $1; };
item: token { $$ = [$1, yy.lexer.match ${random(2) ? ', @1' : ''}]; };
token: WORD { $$ = 'word ' + $1; } | IF { $$ = 'keyword'; } | NUMBER | TEXT | OTHER { $$ = [$1]; } | NL | 'if' | 'in' | '<' | '<=' | '-';`;
  }

  test.each(DIALECTS)('gives what one match after another gives (%s)', (dialect) => {
    for (const seed of cases(25)) {
      const random = randomSource(seed);
      const pick = picker(random);
      const grammar = grammarFor(random, dialect);
      const [quick, stepwise] = [0, 1].map(() => load(grammar, { dialect }).parser);
      const { next } = stepwise.lexer;
      stepwise.lexer.next = function () {
        return next.call(this);
      };
      for (let round = 0; round < 25; round++) {
        const text = Array.from(
          { length: random(14) },
          () => (random(200) ? pick(PIECES) : pick(LONG)) + pick(GAPS),
        ).join('');
        expect(outcome(quick, text), `${JSON.stringify(text.slice(0, 200))} in\n${grammar}`).toBe(
          outcome(stepwise, text),
        );
      }
    }
  });

  test.each(DIALECTS)('serves a lexer with actions and start conditions, and the shortest input (%s)', (dialect) => {
    const rules = `"(" this.pushState('IN');\n<IN>[a-z]+ return 'W';\n<IN>")" this.popState();\n[1-9] yytext = +yytext; return 'N';`;
    const grammar = withLexer("s: | s W | s N | s '+';", '', rules, '%x IN');
    const { parse, calls } = counting(compile(grammar, { dialect }).code, 'walk', 'takeRule');
    parse('a + (b) 1 +');
    // Only the end of input is left to the general walk, and only the three actions to the host.
    expect(calls).toEqual({ walk: 1, takeRule: 3 });
  });

  test('goes back to a shorter match itself where every word is read past, up to the end of the input', () => {
    const grammar = withLexer("s: | s W | s N | s '+';", '', `.*"end" return 'N';`);
    const { parse, calls } = counting(compile(grammar).code, 'walk');
    parse('one two\nthree + four');
    expect(calls.walk).toBe(1);
  });

  test('passes over white space without a match of its own', () => {
    const { parse, calls } = counting(compile(withLexer('s: W W W;'), { dialect: 'bison' }).code, 'advance');
    const matchesIn = (text) => {
      calls.advance = 0;
      parse(text);
      return calls.advance;
    };
    // The first parse fills in the moves.
    matchesIn('a  b \n c');
    expect(matchesIn('a  b \n c')).toBe(4);
  });

  test('reads the text of a class that has no code in the window', () => {
    const letters = Array.from({ length: 200 }, (_, at) => String.fromCharCode(0x4e00 + at));
    const rules = letters.map((letter, at) => `"${letter}" yytext = ${at}; return 'N';`).join('\n');
    const { parse } = evaluate(compile(withLexer('s: N*;', '', rules), { dialect: 'bison' }).code);
    expect(parse(letters.join(''))).toEqual([...letters.keys()]);
  });
});

describe('the parse loop', () => {
  const ACTIONS = [
    () => '',
    () => '',
    (n) => `$$ = $${n};`,
    (n) => `$$ = [$${n}, @$];`,
    (n) => `$$ = { at: @${n}, of: $${n} };`,
    (n) => `$$ = [@${n}?.first_line, @$?.last_column, $${n}];`,
    (n) => `$$ = [$${n}, yy.stretch(@$)];`,
    (n) => `$$ = [$${n}]; @$ = @${n};`,
  ];
  const OFFSETS = (n) => `$$ = [@$.range[0], @${n}.range[0], @${n}.range[1], @$.range[1], $${n}];`;
  const LEXER = '%lex\n%%\n\\s+ /* skip */\n[A-D] return yytext;\n/lex\n';

  function rulesFor(drawn, random, dialect) {
    const pick = picker(random);
    const kinds = Array.from({ length: 3 }, () => pick(dialect === 'bison' ? [...ACTIONS, OFFSETS] : ACTIONS));
    const rules = drawn.rules.map(
      ({ lhs, rhs }) => `${lhs}: ${rhs.join(' ')} { ${rhs.length ? pick(kinds)(1 + random(rhs.length)) : '$$ = 0;'} };`,
    );
    return `${rules.join('\n')}\n`;
  }

  test.each([
    ...DIALECTS.map((dialect) => [dialect, '']),
    ['bison', '%options locations=tight'],
    ['jison', '%options locations=tight'],
  ])('gives the values and locations that a parser gives which makes them all at once (%s %s)', (dialect, options) => {
    let compared = 0;
    for (const seed of cases(40)) {
      const random = randomSource(seed);
      const drawn = variedSketch(seed, []);
      const rules = rulesFor(drawn, random, dialect);
      // An action that names the stack of locations turns off every short cut in the loop.
      const [lazy, eager] = ['', 'void yylstack;'].map((more) => {
        const grammar = `${LEXER}${options}\n%token A B C D\n%%\ntop: s { ${more} return [$1, @1]; };\n${rules}`;
        const { code } = compile(grammar, { dialect });
        return code && evaluate(code).parser;
      });
      if (!lazy) continue;
      lazy.yy = eager.yy = {
        stretch: (location) => location && Object.assign(location, { last_line: location.last_line + 10 }),
      };
      for (let round = 0; round < 8; round++) {
        const text = damagedSentence(drawn, random, ['A', 'B'], 0).join(picker(random)([' ', '\n', ' \r\n']));
        expect(outcome(lazy, text), `${JSON.stringify(text)} in\n${rules}${describeSketch(drawn)}`).toBe(
          outcome(eager, text),
        );
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(200);
  });

  test.each(DIALECTS)(
    'makes no location for an action that reads offsets, whatever its keys are named (%s)',
    (dialect) => {
      const rules =
        "s: e { return $1; }; e: W N { $$ = { arguments: 'yylstack', eval: @$.range[0], _$: @2.range[1] }; };";
      const { parse, calls } = counting(
        compile(withLexer(rules, '', '', '%options ranges'), { dialect }).code,
        'locationAt',
      );
      expect(parse(' a 12 ')).toEqual({ arguments: 'yylstack', eval: 1, _$: 5 });
      expect(calls.locationAt).toBe(0);
    },
  );

  test('runs plain actions itself, and passes over rules of one symbol', () => {
    const { code } = compile(withLexer('s: a N { $$ = [$1, $2]; }; a: b; b: c; c: W;'), { dialect: 'bison' });
    expect(code).not.toContain('var yyval');
    const { parse, calls } = evaluate(
      `exports.calls = [];${code.replace('const yy$production', 'exports.calls.push(0); $&')}`,
    );
    expect([parse('x 1'), calls.length]).toEqual([['x', '1'], 1]);
  });
});

test.each(DIALECTS)('each parse gets a copy of a large yy as it is at that time (%s)', (dialect) => {
  const names = Array.from({ length: 40 }, (_, at) => `member${at}`);
  const action = `void [${names.map((name) => `yy.${name}`)}]; const copy = { ...yy }; yy.member0 = yy.more = 1; return copy;`;
  const { code } = compile(withLexer(`s: W { ${action} };`), { dialect });
  expect(code).toContain('latest.model');
  const { parser } = evaluate(code);
  const mark = Symbol('mark');
  const changes = [
    (yy) => Object.assign(yy, Object.fromEntries(names.map((name) => [name, name]))),
    (yy) => Object.assign(yy, { member7: 0 }),
    (yy) => Object.assign(yy, { member7: -0 }),
    (yy) => Object.assign(yy, { last: undefined }),
    ({ last: _, ...yy }) => yy,
    ({ member39, ...yy }) => ({ ...yy, renamed: member39 }),
    (yy) => Object.assign(yy, { [mark]: 1 }),
    (yy) => Object.assign(yy, { [mark]: 2 }),
    ({ [mark]: _, ...yy }) => yy,
    ({ renamed, ...yy }) => Object.assign(Object.create({ renamed }), yy),
  ];
  for (const change of changes) {
    parser.yy = change(parser.yy);
    for (let round = 0; round < 3; round++) {
      const { lexer, parser: owner, ...members } = parser.parse('a');
      expect(members).toStrictEqual({ ...parser.yy });
      expect([typeof lexer.lex, owner]).toEqual(['function', parser]);
    }
  }
});
