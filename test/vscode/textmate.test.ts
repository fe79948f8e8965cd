import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { Survey } from '../../src/analysis/survey';
import { positionAt } from '../../src/source';
import { ROOT } from '../support/folders';

const EXTENSION = join(ROOT, 'editors/vscode');
const json = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const grammars = {};

beforeAll(async () => {
  await loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
  const declared = json(EXTENSION, 'package.json').contributes.grammars;
  const paths = new Map(declared.map(({ scopeName, path }) => [scopeName, join(EXTENSION, path)]));
  paths.set('source.ts', join(ROOT, 'node_modules/tm-grammars/grammars/typescript.json'));
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: async (scope) => json(paths.get(scope)),
  });
  for (const { language, scopeName } of declared) grammars[language] = await registry.loadGrammar(scopeName);
});

/** A function that gives the scopes at an offset, outermost first. */
function highlight(text, language = 'zubr') {
  let stack = INITIAL;
  const lines = text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammars[language].tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens;
  });
  const source = { name: '', text };
  return (offset) => {
    const { line, column } = positionAt(source, offset);
    return lines[line - 1].findLast(({ startIndex }) => startIndex < column).scopes.join(' ');
  };
}

const lexing = (rules) => `%lex\n%%\n${rules}\n/lex\n%%\ns: A;`;
const RULE = /^source.zubr entity.name.function.rule.zubr$/;
const PATTERN = /^source.zubr meta.lexer.zubr string.regexp.zubr/;

test.each([
  ['‸%contextual A', /keyword.control.directive/],
  ['%options ‸literals type=ielr', /support.type.property-name/],
  ['%type <Map<string, ‸number>> s', /meta.embedded.type.typescript.*support.type.primitive.ts/],
  ['%type <(a: A) => B> ‸s', /^source.zubr variable.other.symbol/],
  ["%insert ';' { ‸return true; }", /meta.embedded.block.typescript keyword.control.flow.ts/],
  ['%{ ‸const a = 1; %}', /meta.embedded.block.typescript.*storage.type.ts/],
  ['%{ var a = 1 %}\n%%\n‸s: A;', RULE],
  ['%{ // a comment %}\n%%\n‸s: A;', RULE],
  ['%%\n‸s\n  : A;', RULE],
  ['%%\ns: A;\n  ‸t\n    : A;', RULE],
  ['%%\ns: A\n‸t\n  : A', RULE],
  ['%%\ns: A ‸t: A', RULE],
  ['%%\ns: A;\n%type <A> ‸s;', /variable.other.symbol/],
  ['%%\n%inline ‸operator: A;', RULE],
  ['%%\n‸s "a label": A;', RULE],
  ['%%\ns ‸"a label": A;', /string.quoted/],
  ['%%\n‸pair(a, b): a b;', RULE],
  ['%%\ns: ‸separated(A, b);', /support.function.template/],
  ['%%\ns: ‸NUMBER;', /constant.token/],
  ['%%\ns: ‸Number;', /variable.other.symbol/],
  ['%%\ns: e[‸left];', /alias/],
  ["%%\ns: '{' ‸a '}';", /^source.zubr variable.other.symbol/],
  [String.raw`%% s: '\' ‸a '\'' b;`, /^source.zubr variable.other.symbol/],
  ['%%\ns: A { f(‸$1 as number); };', /typescript.*variable.language.reference/],
  ['%%\ns: A { f(`${‸@1}`); };', /variable.language.reference/],
  ["%%\ns: A { f('‸$1'); };", /string.quoted.single.ts$/],
  ['%%\ns: A { $$ = @1};\n‸t: B;', RULE],
  ["%%\ns: A { if (a) { f('}', /}/); } /* } */ };\n‸t: B;", RULE],
  ['%%\ns: A -> ‸new Node($1\n;', /typescript.*keyword.operator.new.ts/],
  ['%%\ns: A -> new Node($1\n;\n‸t: B;', RULE],
  ['%%\ns: A;\n%%\n‸function f() {}', /typescript.*storage.type.function.ts/],
  ['%lex\n‸DIGIT [0-9]\n%%\n/lex', /entity.name.function.macro/],
  ['%lex\n%x ‸NOTE\n%%\n/lex', /condition/],
  [lexing('{‸DIGIT}+ return 1;'), /variable.other.macro/],
  [lexing('<‸NOTE>. return 1;'), /condition/],
  [lexing('‸<<EOF>> return 1;'), /constant.language/],
  [lexing('"a b"[ {]\\ x ‸return 1;'), /typescript keyword.control.flow.ts/],
  [lexing('a var x = 1\n‸b return 1;'), PATTERN],
  [lexing('a {\n  f();\n}\n‸b return 1;'), PATTERN],
  [lexing('a {\n‸return 1;\n}'), /keyword.control.flow.ts/],
  [lexing('a* { f("a"); return 1; }\n‸b return 1;'), PATTERN],
  [lexing('a\n  ‸return 1;'), /keyword.control.flow.ts/],
  [lexing('<NOTE>{\n  a return 1;\n  ‸b return 2;\n}'), PATTERN],
  [lexing('a { if (never) {').replace('s:', '‸s:'), RULE],
])('%j has the scope %s', (marked, scope) => {
  expect(highlight(marked.replace('‸', ''))(marked.indexOf('‸'))).toMatch(scope);
});

test('a lexer file is highlighted by itself', () => {
  const text = "%%\n[0-9]+ return 'N';";
  const scopesAt = highlight(text, 'zubr-lex');
  expect([scopesAt(3), scopesAt(text.indexOf('return'))]).toEqual([
    expect.stringMatching(/character-class/),
    expect.stringMatching(/keyword.control.flow.ts/),
  ]);
});

const examples = readdirSync(join(ROOT, 'examples')).map((name) => join('examples', name, `${name}.jison`));

test.each(examples.filter((path) => existsSync(join(ROOT, path))))('agrees with the reader on %s', (path) => {
  const survey = new Survey({ grammar: join(ROOT, path) }, (name) => readFileSync(name, 'utf8'));
  const { source } = survey.tree.span;
  const scopesAt = highlight(source.text);
  const lacking = (scope, spans) =>
    spans
      .filter((span) => span.source === source && !scope.test(scopesAt(span.start)))
      .map(({ start }) => positionAt(source, start));
  const actions = survey.names.references.map(({ span }) => span);
  expect(
    lacking(
      RULE,
      survey.tree.rules.map(({ span }) => span),
    ),
  ).toEqual([]);
  expect(lacking(/meta.embedded.block.typescript/, actions)).toEqual([]);
  expect(
    lacking(
      PATTERN,
      survey.lexer.rules.map(({ span }) => span),
    ),
  ).toEqual([]);
});
