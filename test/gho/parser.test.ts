import { describe, expect, test } from 'vitest';
import { thrownBy } from '../support/parsers';
import { expectLikeGho, grammarOf as g, handling, tools } from './support';

describe('actions', () => {
  test('references to ids and stack indices', () => {
    const action = `yy.log(#1, #e, #2, ##1, ##e, ##3, #N#, #e#, yysp, yyrulelength, yyvstack[##e], yystack.slice(0, yysp + 1), yysstack.slice(0, yysp + 1));`;
    const [{ logged }] = expectLikeGho(g(`s: '(' t; t: N '+' e { ${action} }; e: N;`), ['(1+2']);
    expect(logged).toHaveLength(1);
  });

  test('the variables of an action', () => {
    const action = `yy.log(yytext, yyleng, yylineno, yyloc, yylstack[yysp], yyparser === yy.parser, yylexer === yy.lexer, this.yy === yy, yyparser.yyGetSharedState() === yy)`;
    expectLikeGho(g(`s: a a; a: N { ${action} } | 'x' b { ${action} }; b: | '+';`), ['12\n 345', 'x\n\n1', 'x+ x']);
  });

  test('YYACCEPT, YYABORT, return and $end', () => {
    const rules = `s: 'a' { YYACCEPT; } | 'b' { YYABORT; } | 'c' { return null; } | 'd' { $$ = undefined; } | N $end { yy.log('skipped'); };`;
    expectLikeGho(g(rules), ['a', 'b', 'c', 'd', '1', 'a?']);
  });

  test('arrows, empty alternatives and aliases', () => {
    expectLikeGho(g(`s: a[x] b c → [$x, $b, $c]\n;\na: %empty | N => $N + 1\n;\nb: %epsilon | 'p';\nc: ε | 'q';`), [
      '',
      '1pq',
    ]);
  });

  test('what $$ is before an action assigns to it', () => {
    const actions = [
      'var x = 1; $$ = x;',
      'yy.log($$); $$ = 1;',
      '$$ += "!";',
      'if ($2 > 5) $$ = 1;',
      'if ($2 > 5) $$ = 1; else yy.log($$);',
      'for (var i = 5; i < $2; i++) { $$ = i; }',
      '$2 < 5 || ($$ = 1);',
      '$$ = [$$];',
    ];
    const alternatives = actions.map((action, index) => `'${'abcdefgh'[index]}' n { ${action} }`);
    const inputs = [...'abcdefgh'].flatMap((letter) => [`${letter}1`, `${letter}7`]);
    expectLikeGho(g(`s: ${alternatives.join(' | ')} | 'z' { $$ = [$$]; }; n: N;`), [...inputs, 'z']);
  });

  test.each(['ast,merge', 'none,none', 'skip,merge', 'classic,none', 'ast'])(
    'default-action-mode=%s',
    (defaultActionMode) => {
      const rules = `s: a b c d { return [$1, $2, $3, $4, @1, @2, @3]; }; a: N '+' N; b: 'x' { yy.log($$); }; c: ; d: 'y' { $$ = 1; };`;
      expectLikeGho(g(`${rules.replace('b:', `b: 'q' 'q' { yy.log(@$); } |`)}`), ['1+2xy'], { defaultActionMode });
    },
  );

  test('the order of code blocks', () => {
    const declarations = `%{ order.push('prologue'); %}\n%code required %{ order.push('required'); %}\n%code init %{ order.push('init'); %}\n%code imports %{ var order = ['imports']; %}`;
    const grammar = `${g(`%{ yy.log(yystate); %}\ns: a { return order; }; a: N;`, { declarations })}%%\norder.push('epilogue');`;
    expectLikeGho(grammar, ['1']);
  });

  test('parameters are on yy, over those of the parser', () => {
    const use = (parser) => {
      Object.assign(parser.yy, { a: 'own', b: 'own' });
      return parser.parse('1', 'given');
    };
    expect(
      expectLikeGho(g('s: N { return [yy.a, yy.b]; };', { declarations: '%parse-param a b' }), [use])[0].value,
    ).toEqual(['given', 'own']);
  });
});

describe('locations', () => {
  test('skip empty rules, keep their further fields, and have their fields in order', () => {
    const rules = `s: e a e b e { return JSON.stringify([@$, @1, @2, @4]); }; e: ; a: N e { @1.mine = 1; @$.left = 1; }; b: N N { @$.right = 2; };`;
    expectLikeGho(g(rules), [' 1\n2 3 ']);
  });

  test('yyMergeLocationInfo', () => {
    const calls = [
      '##1, ##3',
      '##2, ##2',
      '##2, ##3',
      'null, null',
      'null, null, null, null, true',
      'null, null, @1',
      'null, null, null, @3',
      'null, null, null, @3, true',
      'null, null, @1, @3',
      'null, ##1',
      '##1, null',
      '##1, ##3, @3',
      '##1, ##3, null, @1',
      '##3, ##1',
    ];
    const action = calls.map((call) => `yy.log('${call}', yyparser.yyMergeLocationInfo(${call}));`).join('\n');
    expectLikeGho(g(`s: 'x' t; t: N e N { ${action} }; e: ;`), ['x 1\n 23']);
  });

  test.each([
    ['nothing', 's: N;', false],
    ['a reference', 's: N { $$ = @1; };', true],
    ['yylineno', 's: N { $$ = yylineno; };', true],
    ['the epilogue', 's: N;\n%%\nfunction f(hash) { return hash.location_stack; }', true],
  ])('the hash has loc only if something asks for locations: %s', (_, rules, has) => {
    expect('loc' in expectLikeGho(g(rules), [' x'])[0].thrown.hash).toBe(has);
  });
});

describe('errors', () => {
  const SUMS = g(
    `s: e EOF { $$ = [$1, @1]; }; e: N | e '+' N | '(' e ')' | '!' { throw new RangeError('bang'); } | '#' { throw 'text'; } | '~' { yyerror('tilde', 1, 2); } | '^' { return yyerror('caret'); };`,
    { declarations: '%token N "a number"', own: `"@" throw new RangeError('at');` },
  );
  const BAD = [
    '',
    '1+',
    '1 2',
    '(1\n\n+ )',
    '1 & 2',
    '1+?',
    '!',
    '#',
    '~',
    '^',
    '(@',
    `${'1+'.repeat(50)}+${'2+'.repeat(20)}`,
  ];

  test('messages and hashes', () => {
    expectLikeGho(SUMS, [
      ...BAD,
      ...BAD.map((input) => handling(input)),
      ...BAD.map((input) => handling(input, 'result')),
    ]);
  });

  test("the hash's view of the parser", () => {
    const inspect = (input) => (parser, log) => {
      parser.yy.parseError = function (_, hash) {
        const top = hash.stack_pointer;
        const stacks = ['symbol', 'state', 'value', 'location'].map((name) => hash[`${name}_stack`].slice(1, top));
        log(Object.keys(hash).sort(), hash.state, hash.action, hash.new_state, top, stacks, `${hash.exception}`);
        log(this === parser, hash.parser === parser, hash.yy.lexer === hash.lexer, hash.destroy());
      };
      return parser.parse(input);
    };
    expectLikeGho(SUMS, ['((1+', '(1 2', '(!', '(~)'].map(inspect));
  });

  test('the error classes', () => {
    const describeError = (input) => (parser) => {
      const error = thrownBy(() => parser.parse(input));
      const classes = [Error, parser.JisonParserError, parser.lexer.JisonLexerError];
      return [
        classes.map((each) => error instanceof each),
        Object.keys(error),
        error.constructor.name,
        error.stack.split('\n')[0].split(':')[0] === 'RangeError',
      ];
    };
    const made = (parser) => [new parser.JisonParserError('one', { a: 1 }), new parser.lexer.JisonLexerError('two')];
    const replaced = (parser) => {
      parser.JisonParserError = class Mine extends Error {
        name = 'Mine';
      };
      return parser.parse('1 2');
    };
    expectLikeGho(SUMS, [...['1 2', '?', '!'].map(describeError), made, replaced]);
  });

  test('the names of symbols', () => {
    const names = (parser) =>
      [0, 1, 2, 3, parser.symbols_.N, parser.symbols_.e, 99, 'x'].map((id) => [
        parser.getSymbolName(id),
        parser.describeSymbol(id),
      ]);
    const expected = (parser) =>
      Object.keys(parser.table).map((state) => [
        parser.collect_expected_token_set(+state),
        parser.collect_expected_token_set(+state, true),
      ]);
    const tables = (parser) => [
      parser.symbols_,
      parser.terminals_,
      parser.terminal_descriptions_,
      parser.productions_,
      parser.table,
      parser.defaultActions,
      parser.options,
      parser.TERROR,
      parser.EOF,
    ];
    const quoting = (parser) => {
      parser.yy.quoteName = (name) => `<${name}>`;
      return [thrownBy(() => parser.parse('1 (')).message, parser.quoteName('a'), parser.originalQuoteName('b')];
    };
    expectLikeGho(SUMS, [names, expected, tables, quoting]);
  });

  test('originalParseError and trace may be replaced', () => {
    const tracing = (parser, log) => {
      parser.trace = log;
      return parser.parse('1 2');
    };
    const replacing = (parser) => {
      parser.originalParseError = () => 'mine';
      return parser.parse('1 2');
    };
    expectLikeGho(SUMS, [tracing, replacing]);
  });

  test('no-try-catch lets exceptions pass', () => {
    const use = (input) => (parser, log) => {
      parser.yy.post_parse = () => log('after');
      return parser.parse(input);
    };
    const [, thrown] = expectLikeGho(SUMS, ['1', '!', '1 2', '2'].map(use), { noTryCatch: true });
    expect(thrown).toEqual({ thrown: { name: 'RangeError', message: 'bang' }, logged: [] });
  });

  test('yyerror under parserErrorsAreRecoverable', () => {
    const grammar = g(`s: a ';' | error ';'; a: N { yyerror('bad'); };`);
    expectLikeGho(grammar, ['1;', handling('1;')], { parserErrorsAreRecoverable: true });
  });

  test('reaching a conflict under noDefaultResolve', () => {
    const [fine, conflict] = expectLikeGho(
      g(`s: e; e: N | e '+' e;`),
      ['1+2', (parser) => !!thrownBy(() => parser.parse('1+2+3'))],
      { noDefaultResolve: true },
    );
    expect([fine.value, conflict.value]).toEqual(['1', true]);
  });

  test("a host's lexer, with no positions", () => {
    const use = (tokens) => (parser) => {
      parser.lexer = {
        setInput(input, yy) {
          this.left = [...input];
          yy.log(yy.lexer === this);
        },
        lex() {
          this.yytext = this.left[0];
          return this.left.shift();
        },
      };
      return parser.parse(tokens);
    };
    expectLikeGho(`%%\ns: 'a' 'b' { $$ = [$1, $2]; };`, ['ab', 'aa', 'a'].map(use));
  });
});

describe('hooks', () => {
  const GRAMMAR = g(`s: N N { $$ = $1 + $2; } | '!' { throw new Error('bang'); };`);

  test('pre_parse and post_parse', () => {
    const use = (input, ofYy, ofParser) => (parser, log) => {
      for (const [name, owner, replacement] of [
        ['parser', parser, ofParser],
        ['yy', parser.yy, ofYy],
      ]) {
        owner.pre_parse = function (yy) {
          log('pre', name, this === parser, yy.lexer.upcomingInput());
        };
        owner.post_parse = function (yy, result, hash) {
          log('post', name, this === parser, yy.parser === parser, result, hash);
          return replacement;
        };
      }
      return parser.parse(input);
    };
    expectLikeGho(GRAMMAR, [use('1 2'), use('1 2', 0), use('1 2', 'a', null), use('1'), use('!'), use('?')]);
  });

  test('pre_lex and post_lex', () => {
    const use = (injected, replacement) => (parser, log) => {
      let left = 1;
      for (const [name, owner] of [
        ['lexer', parser.lexer],
        ['options', parser.lexer.options],
        ['yy', parser.yy],
      ]) {
        owner.pre_lex = function (token) {
          log('pre', name, token || 0, this.matched);
          return name === 'options' && left-- > 0 ? injected : undefined;
        };
        owner.post_lex = function (token) {
          log('post', name, token, this.yytext);
          return name === 'yy' && token === 'x' ? replacement : undefined;
        };
      }
      return parser.parse(injected ? '2' : '1 x');
    };
    expectLikeGho(GRAMMAR, [use('N'), use(undefined, 'N'), use()]);
  });

  test('hooks among the options', () => {
    const options = {
      pre_lex: new Function('this.yy.log("pre");'),
      post_lex: new Function('token', 'this.yy.log(token);'),
      pre_parse: new Function('yy', 'yy.log("not called");'),
      own: 'kept',
    };
    const [{ logged }] = expectLikeGho(GRAMMAR, ['1 2', (parser) => parser.options.own], options);
    expect(logged).toHaveLength(6);
  });

  test('a parser without hooks reads by fastLex', () => {
    const use = (parser, log) => {
      for (const name of ['lex', 'fastLex']) {
        const original = parser.lexer[name];
        parser.lexer[name] = function () {
          log(name);
          return original.call(this);
        };
      }
      return parser.parse('1 2');
    };
    expectLikeGho(GRAMMAR, [use]);
  });

  test('cleanupAfterParse', () => {
    const grammar = g(`s: N N { return [yyparser.cleanupAfterParse, yylexer.matched]; };`);
    expectLikeGho(grammar, [(parser) => [parser.parse('1 2'), parser.__lexer__.matched]]);
    expectLikeGho(
      grammar,
      [(parser) => [!!thrownBy(() => parser.parse('1')), parser.cleanupAfterParse('kept', false)]],
      { noTryCatch: true },
    );
  });
});

describe("jison-gho's bugs are not kept", () => {
  const parse = (grammar, input) => tools.ghoDialect(grammar).parse(input);

  test.each([
    ['a reference in a template', g('s: N { return `$1 ${$1}`; };'), '7', '$1 7'],
    ['a reference in a regex', g('s: N { return /$1/.source; };'), '7', '$1'],
    ['a name that ends like a reference', g('s: N { var a$1 = 2; return a$1; };'), '7', 2],
    ['yytext in a string', g('s: T;', { own: `"a" yytext = 'yytext' + this.yytext; return 'T';` }), 'a', 'yytexta'],
    ['a return in a string', g('s: T | N;', { own: `"a" yytext = "return 'N'"; return 'T';` }), 'a', "return 'N'"],
    ['a token named constructor', g('s: constructor;', { own: `"a" return 'constructor';` }), 'a', 'a'],
    ['lower-case hex', g('s: T;', { own: `\\x4a return 'T';` }), 'J', 'J'],
    ['divisions in an action', g('s: N { var x=4/2;if(x){x=x/2} return x; };'), '7', 1],
    ['a quote in a template', g("s: N {return `it's`} | 'a';"), '7', "it's"],
    ['let in two actions', g(`s: N { let a = 1; $$ = a; } | 'x' { let a = 2; $$ = a; };`), 'x', 2],
    ['a comment that ends a block', g('s: N { return b; };', { declarations: '%{ // c %}\n%{ var b = 3 %}' }), '7', 3],
    ['@$ in the only rule', g('s: N N { return @$.range; };'), '1 23', [0, 4]],
    [
      'a parse within an action',
      g(`s: a N { $$ = [$1, $2]; } | 'x'; a: N { $$ = yy.parser.parse('x'); };`),
      '1 2',
      ['x', '2'],
    ],
    ['#$', g('s: N { return #$ === yyparser.symbols_.s; };'), '7', true],
    ['%code with another name', g('s: N { return c; };', { declarations: '%code other %{ var c = 4; %}' }), '7', 4],
  ])('%s', (_, grammar, input, value) => {
    expect(parse(grammar, input)).toEqual(value);
  });

  test('a rule that matches nothing is an error', () => {
    expect(() => parse(g('s: N;', { own: '[a]* /* skip */' }), 'b')).toThrow(/matches nothing forever/);
  });

  test('macros that define each other are an error', () => {
    expect(() => parse(g('s: N;', { definitions: 'A {B}\nB {A}', own: '{A} return 1;' }), '')).toThrow(
      /in terms of itself/,
    );
  });

  test('a handler that throws is called once', () => {
    const parser = tools.ghoDialect(g('s: N;'));
    const messages = [];
    parser.yy.parseError = (message) => {
      throw new Error(`${messages.push(message)}`);
    };
    expect(() => parser.parse('x')).toThrow('1');
    expect(() => parser.parse('?')).toThrow('2');
    expect(messages).toHaveLength(2);
  });
});
