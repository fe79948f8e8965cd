import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import zubr from '../../src/index';
import Lexer from '../../src/lex';
import { JisonLexer, jison, outcomeOf, withLexer } from '../runtime/support';
import { evaluate, thrownBy } from '../support/parsers';

const printed = [];
zubr.print = (message) => printed.push(message);

const lex = {
  rules: [
    ['\\s+', ''],
    ['\\d+', "return 'N'"],
    ['.', 'return yytext'],
  ],
};
const SUMS = {
  lex,
  bnf: {
    s: [['e', 'return $1']],
    e: [
      ['e + e', '$$ = $1 + $3'],
      ['e * e', '$$ = $1 * $3'],
      ['N', '$$ = +$1'],
    ],
  },
};
const ORDERED = {
  ...SUMS,
  operators: [
    ['left', '+'],
    ['left', '*'],
  ],
};

/** Uses both libraries in one way, and returns the outcome, which must be the same. */
function likeJison(use) {
  const ours = use(zubr);
  expect(ours).toEqual(use(jison));
  return ours;
}

const copy = structuredClone;
const plain = (value) => JSON.parse(JSON.stringify(value));

test("it exports jison's names", () => {
  expect(Object.keys(zubr)).toEqual(expect.arrayContaining(Object.keys(jison)));
  expect(zubr.Jison).toBe(zubr);
});

test.each(['Parser', 'Generator', 'LR0Generator', 'SLRGenerator', 'LALRGenerator', 'LR1Generator'])(
  '%s needs no `new`',
  (name) => {
    for (const made of [zubr[name](ORDERED), new zubr[name](ORDERED)]) {
      expect((made.createParser?.() ?? made).parse('1 + 2 * 3')).toBe(7);
    }
  },
);

describe('a generator', () => {
  test.each([{}, { type: 'lr0' }, { type: 'slr' }, { type: 'other' }, { onDemandLookahead: true }])(
    "has jison's members with %j",
    (options) => {
      const members = likeJison((library) => {
        const generator = new library.Generator({ ...copy(SUMS), operators: [['left', '+']] }, options);
        const { table, defaultActions, conflicts, symbols_, terminals_, productions_, terminals, startSymbol } =
          generator;
        const resolutions = generator.resolutions.map(([state, token, { production, msg: _, ...details }]) =>
          plain([state, token, production.id, details]),
        );
        return {
          ...plain({ table, defaultActions, conflicts, symbols_, terminals_, productions_, terminals, startSymbol }),
          resolutions: resolutions.sort(),
          productions: generator.productions.map(({ symbol, handle, id, precedence }) => [
            symbol,
            handle,
            id,
            precedence,
          ]),
          nonterminals: Object.values(generator.nonterminals).map(({ symbol, productions }) => [
            symbol,
            productions.size(),
          ]),
          states: [generator.states.size(), generator.states.item(0).size(), generator.states.item(0).edges],
        };
      });
      expect(members.conflicts).toBeGreaterThan(0);
    },
  );

  test('takes onDemandLookahead from the grammar object', () => {
    const rowSizes = (onDemandLookahead) =>
      likeJison((library) =>
        new library.Generator({ ...copy(ORDERED), onDemandLookahead }).table.map((row) => Object.keys(row).length),
      );
    expect(rowSizes(true)).not.toEqual(rowSizes(false));
  });

  test('prints conflicts through `print`, and nothing else', () => {
    printed.length = 0;
    new zubr.Generator(withLexer('s: N; unused: W;'));
    expect(printed).toEqual([]);
    new zubr.Generator(SUMS);
    expect(printed.join()).toMatch(/conflict/);
  });

  test('of type ll has a table and no parser', () => {
    const grammar = { bnf: { s: ['a B', 'C'], a: ['A', ''] } };
    expect(likeJison((library) => new library.Generator(copy(grammar), { type: 'll' }).table).s).toEqual({
      A: [1],
      B: [1],
      C: [2],
    });
    expect(() => new zubr.Parser(grammar, { type: 'll' })).toThrow('LL(1) parser cannot be generated');
  });

  test('takes options from generate, then the constructor, then the grammar', () => {
    const names = likeJison((library) => {
      const grammar = { ...copy(ORDERED), options: { moduleName: 'first', moduleType: 'js' } };
      const generator = new library.Generator(copy(grammar), { moduleName: 'second' });
      const texts = [
        new library.Generator(grammar).generate(),
        generator.generate(),
        generator.generate({ moduleName: 'third' }),
      ];
      texts.push(generator.generate({ moduleName: 'a.b' }), generator.generateModule({ moduleName: 'a.b' }));
      return texts.map((text) => /^(?:var )?([\w.]+) = /m.exec(text)[1]);
    });
    expect(names).toEqual(['first', 'second', 'third', 'parser', 'a.b']);
  });

  test('writes every kind of module, and so does its parser', () => {
    const generator = new zubr.Generator(ORDERED);
    expect(new Function(`return ${generator.generateModuleExpr()}`)().parse('2')).toBe(2);
    for (const writer of [generator, generator.createParser()]) {
      expect(evaluate(writer.generateCommonJSModule()).parse('2')).toBe(2);
      expect(new Function(`${writer.generateModule()}; return parser`)().parse('2')).toBe(2);
      new Function('define', writer.generateAMDModule())((factory) => expect(factory().parse('2')).toBe(2));
      expect(evaluate(writer.generate({ moduleMain: () => 'own main' })).main()).toBe('own main');
    }
  });

  test('leaves its grammar as it was', () => {
    const grammar = {
      lex: { startConditions: { b: 0 }, options: { flex: true }, rules: [[['*'], 'a', "return 'A'"]] },
      ebnf: { s: ['A+'] },
    };
    const before = copy(grammar);
    expect(new zubr.Parser(grammar).parse('aa')).toBe(true);
    expect(grammar).toEqual(before);
  });

  test('throws located diagnostics for a bad grammar', () => {
    const { message, diagnostics } = thrownBy(() => new zubr.Generator('%%\ns: A {'));
    expect(diagnostics[0]).toMatchObject({ code: 'unclosed-code', line: 2, column: 6 });
    expect(message).toContain('s: A {');
  });
});

describe('a live parser', () => {
  test('throws at a conflict under noDefaultResolve', () => {
    const outcomes = likeJison((library) => {
      const parser = new library.Parser(copy(SUMS), { noDefaultResolve: true });
      return ['1 + 2', '1 + 2 + 3'].map((input) => outcomeOf(() => parser.parse(input)));
    });
    expect(outcomes).toMatchObject([{ value: 3 }, { error: expect.stringContaining('multiple actions') }]);
  });

  test('gives its actions `require`', () => {
    // The test runner's modules have no `require` of their own to pass on.
    const built = createRequire(import.meta.url)('../../dist/index.js');
    expect(new built.Parser(withLexer("s: N { return require('node:path').basename('a/b') };")).parse('1')).toBe('b');
  });

  test('reads every form of a JSON grammar', () => {
    const grammar = () => ({
      lex: {
        macros: { D: '[0-9]' },
        startConditions: { quiet: 1 },
        actionInclude: 'var scale = 10;',
        rules: [
          ['{D}', "yytext *= scale; return 'N'"],
          ['#', "this.begin('quiet')"],
          [['quiet'], /^.*/, ''],
          ['[-+]', 'return yytext'],
        ],
      },
      operators: [
        ['left', '+'],
        ['right', 'NEG'],
      ],
      startSymbol: 's',
      parseParams: ['base'],
      moduleInclude: 'var offset = 1;',
      bnf: {
        e: [
          ['e + e', '$$ = $1 + $3'],
          [['-', 'e'], '$$ = -$2', { prec: 'NEG' }],
          ['atom', { prec: 'NEG' }],
        ],
        atom: 'N | missing',
        s: [['e', 'return $1 + base + offset']],
      },
    });
    expect(likeJison((library) => new library.Parser(grammar()).parse('-1+2#note', 100))).toBe(111);
  });

  test('takes a lexer from the host, and writes it out', () => {
    for (const Class of [Lexer, JisonLexer]) {
      const parser = Object.assign(new zubr.Parser({ ...ORDERED, lex: undefined }), { lexer: new Class(copy(lex)) });
      expect([parser.parse('2 * 3'), evaluate(parser.generate()).parse('2 * 4')]).toEqual([6, 8]);
    }
  });

  test('lets a host wrap performAction, if it says so', () => {
    const parser = new zubr.Parser(ORDERED, { performAction: true });
    const { performAction } = parser;
    parser.performAction = function (...context) {
      return performAction.apply(this, context) ?? void (this.$ *= 2);
    };
    expect(parser.parse('1 + 2')).toBe(12);
  });

  test('traces through `print` under debug, recoverable errors too', () => {
    const parser = new zubr.Parser(withLexer('s: N | error;'), { debug: true });
    printed.length = 0;
    parser.parse('a');
    expect(printed).toEqual(
      expect.arrayContaining(['token  W "a"', expect.stringMatching(/^Parse error/), 'reduce s: error']),
    );
  });
});

describe('zubr/lex', () => {
  test('takes input, and ids for tokens', () => {
    const lexer = new Lexer(lex, '1 +', { 7: 'N' });
    expect([lexer.lex(), lexer.lex(), lexer.lex(), lexer.lex()]).toEqual([7, '+', 1, 1]);
  });

  test('takes a function as an action', () => {
    expect(new Lexer({ rules: [['a', new Function("return 'A' + yytext")]] }, 'a').lex()).toBe('Aa');
  });

  test('writes a bare variable, unless the options name a module type', () => {
    expect(new Function(`${Lexer.generate(lex)}; return lexer`)().setInput('1').lex()).toBe('N');
    const module = evaluate(Lexer.generate({ ...lex, options: { moduleType: 'commonjs', moduleName: 'other' } }));
    module.lexer.setInput('1');
    expect(module.lex()).toBe('N');
  });

  test('writes each kind of module from an instance, with the epilogue', () => {
    const lexer = new Lexer('%%\n. return name()\n%%\nfunction name() { return "X" }');
    const loaded = [evaluate(lexer.generateCommonJSModule()).lexer];
    for (const text of [lexer.generate(), lexer.generateModule()]) loaded.push(new Function(`${text}; return lexer`)());
    new Function('define', lexer.generateAMDModule())((_, factory) => loaded.push(factory()));
    expect(loaded.map((each) => each.setInput('a').lex())).toEqual(['X', 'X', 'X', 'X']);
  });
});
