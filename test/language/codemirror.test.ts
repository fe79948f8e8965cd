import { readFileSync } from 'node:fs';
import { CompletionContext } from '@codemirror/autocomplete';
import { insertNewlineAndIndent } from '@codemirror/commands';
import { foldable, indentRange, matchBrackets, syntaxTree } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { classHighlighter, highlightTree, tags } from '@lezer/highlight';
import { describe, expect, test } from 'vitest';
import { language } from '../../src/codemirror';
import { compileExample } from '../support/examples';
import { evaluate } from '../support/parsers';
import { withTrees } from '../trees/support';

const statements = withTrees(readFileSync('test/web/fixtures/script.jison', 'utf8'));
const json = evaluate(compileExample('json', { tree: true, moduleType: 'commonjs' }).code);
const lexer = (rules, directives = '') => `%dialect bison\n%lex\n${directives}\n%%\n\\s+ /* skip */\n${rules}\n/lex\n`;
const outline = withTrees(`${lexer("[a-z]+ return 'NAME';\n: return ':';", '%indent INDENT DEDENT NEWLINE')}
%token INDENT DEDENT NEWLINE
%%
block: entry+;
entry: NAME NEWLINE | NAME ':' NEWLINE INDENT block DEDENT;`);
const angles = withTrees(`${lexer("[a-z]+ return 'NAME';\n[<>=] return yytext;")}%%
all: NAME '<' NAME '>' '=' test;
test: NAME | test sign NAME;
sign: '<' | '>';`);

/** `|` in the text is the cursor. */
function stateOf(module, text, options?) {
  const selection = { anchor: Math.max(text.indexOf('|'), 0) };
  return EditorState.create({ doc: text.replace('|', ''), selection, extensions: language(module, options) });
}

function classesOf(tree, text) {
  const marks = [];
  highlightTree(tree, classHighlighter, (from, to, name) => marks.push(`${text.slice(from, to)}:${name.slice(4)}`));
  return marks.join(' ');
}

describe('the syntax tree', () => {
  test("has the grammar's names, its comments and its errors", () => {
    const tree = syntaxTree(stateOf(statements, '{ let a = b; # c\n'));
    expect(`${tree}`).toBe('script(line("{",line(LET,NAME,"=",sum(NAME),";"),$error),"$comment")');
    expect(tree.topNode.firstChild.lastChild.type.isError).toBe(true);
  });

  test('follows edits, and starts at the symbol of an entry', () => {
    const { state } = stateOf(statements.entry('sum'), 'a').update({ changes: { from: 1, insert: '+b' } });
    expect(`${syntaxTree(state)}`).toBe('sum(sum(NAME),sign("+"),NAME)');
  });

  test('is highlighted by any highlighter, with tags given by name or as objects', () => {
    const text = 'let a = let + b; # c';
    const state = stateOf(statements, text, { highlight: { 'line/NAME': tags.className, sign: 'atom' } });
    expect(classesOf(syntaxTree(state), text)).toBe(
      'let:keyword a:className =:operator let:variableName +:atom b:variableName ;:punctuation # c:comment',
    );
  });

  test('of a very deep text is highlighted to its first token', () => {
    const text = `let a = b${' + b'.repeat(10_000)}`;
    expect(classesOf(language(statements).language.parser.parse(text), text).split(' ')).toHaveLength(20_004);
  });

  test('can be that of a part of another text', () => {
    const ranges = [
      { from: 2, to: 4 },
      { from: 6, to: 8 },
    ];
    const tree = language(json).language.parser.parse('<<[1??,]>>', [], ranges);
    expect(classesOf(tree, '[1??,]')).toBe('[:punctuation 1:number ,:punctuation ]:punctuation');
  });
});

test('a module without trees and an unknown tag are refused at once', () => {
  expect(() => language({ parse() {} })).toThrow('build it with --tree');
  expect(() => language(json, { highlight: { STRING: 'strung' } })).toThrow('no tag named "strung"');
});

test('a token is matched as a bracket only where it is one', () => {
  const state = stateOf(angles, 'a<b> = c<d>e');
  expect(matchBrackets(state, 1, 1)).toMatchObject({ matched: true, end: { from: 3 } });
  expect(matchBrackets(state, 4, -1)).toMatchObject({ matched: true, end: { from: 1 } });
  expect(matchBrackets(state, 8, 1)).toBe(null);
});

test('a line folds the widest block that it opens', () => {
  const state = stateOf(json, '[[\n1,\n[2]]\n]');
  const folds = [1, 2, 3].map((number) => state.doc.line(number)).map(({ from, to }) => foldable(state, from, to));
  expect(folds).toEqual([{ from: 1, to: 11 }, null, null]);
});

describe('indentation', () => {
  test.each([
    [json, '[|]', '[\n  |\n]'],
    [json, '[|', '[\n  |'],
    [json, '{"a": [1,|', '{"a": [1,\n  |'],
    [json, '[\n  {|\n]', '[\n  {\n    |\n]'],
    [json, '[\n  1|]', '[\n  1\n|]'],
    [statements, '{\n  let a = b; }|', '{\n  let a = b; }\n|'],
    [outline, 'a:|', 'a:\n  |'],
    [outline, 'a:\n  b:|\nc', 'a:\n  b:\n    |\nc'],
    [outline, 'a:\n  b|', 'a:\n  b\n  |'],
  ])('of a new line, case %#', (module, before, after) => {
    let state = stateOf(module, before);
    insertNewlineAndIndent({ state, dispatch: (transaction) => (state = transaction.state) });
    expect(`${state.update(state.replaceSelection('|')).state.doc}`).toBe(after);
  });

  test.each([
    [json, '{\n"a": [\n      1\n],\n"b": 2\n  }', '{\n  "a": [\n    1\n  ],\n  "b": 2\n}'],
    [outline, 'a:\n     b\nc', 'a:\n     b\nc'],
  ])('of a whole text, case %#', (module, before, after) => {
    const state = stateOf(module, before);
    expect(`${indentRange(state, 0, before.length).apply(state.doc)}`).toBe(after);
  });
});

test.each([
  ['le|', false, ['let', '{']],
  ['let|', false, undefined],
  ['let a = |', false, undefined],
  ['let a = |', true, ['total']],
  ['# le|', false, undefined],
])('completion of %s, asked for: %s', async (text, explicit, labels) => {
  const state = stateOf(statements, text, { names: { NAME: ['total'] } });
  const { head } = state.selection.main;
  const [source] = state.languageDataAt('autocomplete', head);
  const result = await source(new CompletionContext(state, head, explicit));
  expect(result?.options.map(({ label }) => label)).toEqual(labels);
});
