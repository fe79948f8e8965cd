import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { toLspDiagnostic, toMarkup } from '../../src/server/convert';
import { readSettings } from '../../src/server/settings';
import { Workspace } from '../../src/server/workspace';
import { scratchFolder } from '../support/folders';

const GRAMMAR = '%%\ns: A;';
const LEXER = '%%\n"a" return "A";';

function workspaceOf(files, settings = {}) {
  const folder = scratchFolder(files);
  return { folder, workspace: new Workspace([folder.path], readSettings(settings, folder.path)) };
}

test.each([
  // The files, the one that is opened, and the grammar and lexer that it is read with.
  [{ 'a.y': GRAMMAR, 'a.l': LEXER, 'b.y': GRAMMAR, 'b.l': LEXER }, 'b.l', ['b.y', 'b.l']],
  [{ 'grammar.jison': GRAMMAR, 'lexer.jisonlex': LEXER }, 'grammar.jison', ['grammar.jison', 'lexer.jisonlex']],
  [{ 'a.y': GRAMMAR, 'b.y': GRAMMAR, 'c.l': LEXER }, 'c.l', [undefined, 'c.l']],
  [{ 'a.y': `%lex\n${LEXER}\n/lex\n${GRAMMAR}`, 'a.l': LEXER }, 'a.y', ['a.y', undefined]],
  [
    { 'x/a.y': `${GRAMMAR}\n%include ../y/b.y`, 'y/b.y': '%include "z/c.y"', 'y/z/c.y': 't: A;' },
    'y/z/c.y',
    ['x/a.y', undefined],
  ],
  [{ 'a.y': `// %include b.y\n${GRAMMAR}`, 'b.y': GRAMMAR }, 'b.y', ['b.y', undefined]],
  [{ 'a.y': `%include b.y\n${GRAMMAR}`, 'b.y': '%include a.y' }, 'b.y', ['a.y', undefined]],
  [{ 'node_modules/a.y': `%include ../b.y\n${GRAMMAR}`, 'b.y': GRAMMAR }, 'b.y', ['b.y', undefined]],
])('among %j, %s belongs to %j', (files, opened, expected) => {
  const { folder, workspace } = workspaceOf(files);
  const { grammar, lexer } = workspace.projectOf(folder.at(opened));
  expect([grammar, lexer].map((path) => path && relative(folder.path, path))).toEqual(expected);
});

test('settings say what the files cannot, and %dialect beats only the default', () => {
  const files = { 'a.y': GRAMMAR, 'far/x.l': LEXER, 'b.y': GRAMMAR, 'c.y': `%dialect jison\n${GRAMMAR}` };
  const grammars = [{ grammar: 'a.y', lexer: 'far/x.l', dialect: 'bison' }, null, { lexer: 7 }];
  const { folder, workspace } = workspaceOf(files, { dialect: 'gho', grammars });
  const dialectOf = (name) => workspace.surveyOf(workspace.projectOf(folder.at(name))).dialect.name;
  expect(['far/x.l', 'b.y', 'c.y'].map(dialectOf)).toEqual(['bison', 'gho', 'jison']);
});

test('a survey lasts until one of its files changes, on disk or in the editor', () => {
  const { folder, workspace } = workspaceOf({ 'a.y': `${GRAMMAR}\n%include b.y` });
  const survey = () => workspace.surveyOf({ grammar: folder.at('a.y') });
  const rules = () => survey().tree.rules.map(({ name }) => name);
  expect(survey()).toBe(survey());
  folder.write({ 'b.y': 'saved: A;' });
  expect(rules()).toEqual(['s', 'saved']);
  workspace.open.set(folder.at('b.y'), 'unsaved: A;');
  expect(rules()).toEqual(['s', 'unsaved']);
});

test('only regular files are read', () => {
  const { folder, workspace } = workspaceOf({ 'folder/a.y': '' });
  expect(() => workspace.readFile(folder.at('folder'))).toThrow('not a regular file');
});

test("a grammar's text stays text in Markdown", () => {
  const { value } = toMarkup({ snippet: "s: '```'", paragraphs: ['![a](b) <img> *c*'] }, true);
  expect(value).toBe("````zubr\ns: '```'\n````\n\n!\\[a\\](b) \\<img\\> \\*c\\*");
});

test('an address in a comment does not become a link', () => {
  const { value } = toMarkup({ paragraphs: ['http://a.test www.a.test a@a.test @see'] }, true);
  expect(value).toBe('http\\://a.test www\\.a.test a\\@a.test @see');
});

test("a grammar's control characters reach neither a diagnostic nor a hover", () => {
  const [found] = compile('%%\ns: (;').diagnostics;
  const related = [{ ...found, message: 'c\x07' }];
  const shown = toLspDiagnostic({ ...found, message: 'a\x1b', notes: ['b\u202e'], related }, (file) => file);
  expect([shown.message, shown.relatedInformation[0].message]).toEqual(['a\ufffd\nb\ufffd', 'c\ufffd']);
  expect([true, false].map((isMarkdown) => toMarkup({ paragraphs: ['\x1b'] }, isMarkdown).value)).toEqual([
    '\ufffd',
    '\ufffd',
  ]);
});
