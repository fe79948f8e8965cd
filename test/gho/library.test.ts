import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { afterAll, describe, expect, test } from 'vitest';
import { evaluate } from '../support/parsers';
import { grammarOf, jisonGho, outcomeOf } from './support';

const gho = createRequire(import.meta.url)('../../dist/gho.js');
const folder = mkdtempSync(join(tmpdir(), 'zubr-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Expects `use` to give the same with both libraries, and returns that. */
function expectAlike(use) {
  const expected = use(jisonGho);
  expect(use(gho)).toEqual(expected);
  return expected;
}

const SUM = grammarOf(`s: N '+' N { $$ = +$1 + +$3; };`);
const LEXER = String.raw`
%options case-insensitive own=3
%s A
%x B
DIGIT [0-9]
NUMBER {DIGIT}+("."{DIGIT}+)?
%{ var seen = 1 %}
%%
\s+ /* skip */
{NUMBER} return 'N'
<A,B>"a.b" { return 'x' }
<*>"= /"|'"'|[ ;] %{ return 'ODD' %}
[-+,] return yytext
<<EOF>> return 'EOF'
%%
var last = 1;`;
const GRAMMAR = `%lex${LEXER}\n/lex
%options a b=1 c-d="x"
%parser-type slr
%token N "number"
%code init %{ var start = 10 %}
%left '+' '-'
%right UNARY
%parse-param p q
%start s
%%
%{ var each = 1 %}
s: e[v] EOF {return $v + start} | %empty | ODD 'a b' "'" -> 3
;
e: e '+' e {$$ = $1 + $3} | '-' e %prec UNARY {$$ = -$2} | '+' e %prec UNARY | N {$$ = +$1};
%%
var end;`;
const EBNF = `%lex${LEXER}\n/lex\n%ebnf\n%%\ns: (N ',' | ODD)*[list] '+'+ '-'? (N N) {$$ = [$list, $2, $3, $5]};`;

describe('the JSON form', () => {
  test('of a lexer and of a grammar', () => {
    expectAlike((each) => each.lexParser.parse(LEXER));
    expectAlike((each) => each.ebnfParser.parse(GRAMMAR));
  });

  test('of EBNF', () => {
    const sides = (bnf) =>
      Object.fromEntries(Object.entries(bnf).map(([name, list]) => [name, list.map((each) => [each].flat()[0])]));
    expectAlike(({ ebnfParser }) => {
      const { ebnf, bnf, options } = ebnfParser.parse(EBNF);
      return [ebnf, options, sides(bnf), sides(ebnfParser.transform(ebnf))];
    });
  });

  test.each([
    [GRAMMAR, ['1.5 + -2', '', '1 +']],
    [EBNF, ['1, " + + 2 3', '+ - 1 2']],
  ])('gives the same parser, also once it is printed', (text, inputs) => {
    const results = (parser) => inputs.map((input) => outcomeOf(() => parser.parse(input)).value);
    const expected = results(new jisonGho.Parser(text));
    const json = gho.ebnfParser.parse(text);
    const printed = gho.prettyPrint(json);
    expect(expected[0]).toBeDefined();
    for (const library of [gho, jisonGho]) {
      expect(results(new library.Parser(structuredClone(json)))).toEqual(expected);
      expect(results(new library.Parser(printed))).toEqual(expected);
    }
    const [grammar, lexer] = ['.y', '.l'].map((format) => gho.prettyPrint(json, { format }));
    expect(grammar).not.toContain('%lex');
    expect(results(new gho.Parser(grammar, lexer))).toEqual(expected);
    expect(results(new gho.Parser(gho.prettyPrint(json, { format: 'json5' }), { json: true }))).toEqual(expected);
  });

  test('is refused, with a place, for a bad grammar or one that has none', () => {
    expect(() => gho.ebnfParser.parse('%%\ns: ) ;')).toThrow(/grammar:2:4/);
    expect(() => gho.ebnfParser.parse('%%\ns: a { f(); } b;')).toThrow(/has no JSON form/);
    expect(() => gho.lexParser.parse('%%\n( return 1;')).toThrow(/lexer:2:/);
  });
});

describe('options', () => {
  test('mkStdOptions and the defaults', () => {
    const sets = [
      { 'parser-type': 'slr', main: true, 'default-action-mode': 'ast', moduleType: 'umd', 'my-own': 1 },
      null,
      { hasTryCatch: false, myOwn: undefined },
    ];
    expectAlike((each) => each.mkStdOptions('NODEFAULT', ...sets));
    expect(jisonGho.mkStdOptions(...sets)).toMatchObject(gho.mkStdOptions(...sets));
    expect(jisonGho.defaultJisonOptions).toMatchObject(gho.defaultJisonOptions);
    for (const bad of [{ moduleType: 'x' }, { noDefaultAction: true }, { errorRecoveryTokenDiscardCount: '1' }]) {
      for (const each of [jisonGho, gho]) expect(() => each.mkStdOptions(bad)).toThrow();
    }
  });

  test('a changed default holds for later builds', () => {
    const value = expectAlike((each) => {
      const { defaultActionMode } = each.defaultJisonOptions;
      each.defaultJisonOptions.defaultActionMode = ['ast', 'merge'];
      const parser = new each.Parser(grammarOf('s: N N;'));
      each.defaultJisonOptions.defaultActionMode = defaultActionMode;
      return parser.parse('1 2');
    });
    expect(value).toEqual(['1', '2']);
  });

  test('a lexer before the options, as text or as JSON', () => {
    for (const lexer of [() => `%%\n"a" return 'A';`, () => ({ rules: [['a', 'return "A";']] })]) {
      expect(expectAlike((each) => new each.Parser('%%\ns: A;', lexer(), { type: 'lr1' }).parse('a'))).toBe('a');
    }
  });

  test.each([0, 1, 2])('compressTables %i', (compressTables) => {
    expectAlike((each) => new each.Parser(SUM, { compressTables }).symbols_);
  });

  test('numExpectedConflictStates', () => {
    const isReported = (numExpectedConflictStates) =>
      expectAlike((each) => {
        const { print } = each;
        const printed = [];
        each.print = (message) => printed.push(message);
        const { conflicts } = new each.Parser(grammarOf(`e: N | e '+' e;`), {
          numExpectedConflictStates,
          hasPartialLrUpgradeOnConflict: false,
        });
        each.print = print;
        return [conflicts, printed.length > 0];
      });
    expect([0, 1, 2].map(isReported)).toEqual([
      [1, true],
      [1, false],
      [1, true],
    ]);
  });

  test('exportAllTables and exportSourceCode', () => {
    expectAlike((each) => {
      const [exportAllTables, exportSourceCode] = [{}, {}];
      const generator = new each.Generator(grammarOf(`s: N | error ';';`, { declarations: '%token N "number"' }), {
        exportAllTables,
        exportSourceCode,
      });
      const code = generator.generate();
      const { parseRules, ...tables } = exportAllTables;
      return [tables, parseRules.ids, exportSourceCode.all === code, generator.options.exportAllTables.enabled];
    });
  });

  test("a Generator's tables", () => {
    expectAlike((each) => {
      const { defaultActions, productions_ } = new each.Generator(SUM);
      return [defaultActions, productions_];
    });
  });

  test('warn_cb hears of a bad module name', () => {
    expectAlike((each) => {
      const warnings = [];
      const code = new each.Generator(SUM, { warn_cb: (message) => warnings.push(message) }).generateModule({
        moduleName: 'a b',
      });
      const failure = outcomeOf(() => new each.Generator(SUM).generate({ moduleName: 'a b' }));
      return [warnings.length, runInNewContext(`${code}; parser.parse('1+2')`), 'thrown' in failure];
    });
  });
});

describe('modules', () => {
  const generate = (each, options) => new each.Generator(SUM, options).generate();

  test('umd, iife, and a dotted or a short name', () => {
    const results = expectAlike((each) => [
      runInNewContext(
        `var made; function define(make) { made = make(); } ${generate(each, { moduleType: 'umd' })}; made.parse('1+2')`,
      ),
      runInNewContext(`${generate(each, { moduleType: 'iife', moduleName: 'a.b.sum' })}; a.b.sum.parse('1+2')`),
    ]);
    expect(results).toEqual([3, 3]);
    expect(runInNewContext(`${generate(gho, { moduleType: 'js', moduleName: 'p' })}; p.parse('1+2')`)).toBe(3);
  });

  function output(name, code, ...given) {
    writeFileSync(join(folder, name), code);
    return spawnSync(process.execPath, [name, ...given], { cwd: folder, encoding: 'utf8' }).stdout;
  }

  test('es has parser, Parser and parse on its default export', () => {
    const use = `import all from './sum.mjs'; const { parse, parser, Parser } = all; console.log(parse('1+2'), parser.parse('2+2'), new Parser().parse('3+2'));`;
    const printed = expectAlike((each) => {
      writeFileSync(join(folder, 'sum.mjs'), new each.Generator(SUM).generateESModule());
      return output('use.mjs', use);
    });
    expect(printed).toBe('3 4 5\n');
  });

  test('main is there on request, and prints the result', () => {
    writeFileSync(join(folder, 'input.txt'), '1+2');
    expect(expectAlike((each) => Object.keys(evaluate(generate(each))))).not.toContain('main');
    const own = `function (args) { console.log(path.basename(args[1]), fs.existsSync(args[1])); }`;
    const printed = [{ main: true }, { noMain: false }, { main: true, moduleMain: own }, { moduleMain: own }].map(
      (options) => expectAlike((each) => output('main.cjs', generate(each, options), 'input.txt')),
    );
    expect(printed).toEqual([expect.stringContaining('value: 3'), printed[0], 'input.txt true\n', '']);
  });

  test('a lexer alone', () => {
    const tokens = expectAlike((each) => {
      const { lexer, lex } = evaluate(each.Lexer.generate(LEXER, { 7: 'N' }));
      lexer.setInput('1 +');
      return [lex(), lex(), new each.Lexer(`%%\n"a" return 'A';`, 'A', null, { caseInsensitive: true }).lex()];
    });
    expect(tokens).toEqual([7, '+', 'A']);
  });
});
