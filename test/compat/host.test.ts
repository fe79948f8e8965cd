import { join } from 'node:path';
import { expect, test } from 'vitest';
import gho from '../../src/gho';
import zubr from '../../src/index';
import { scratchFolder } from '../support/folders';

const grammarWith = (declarations, value) =>
  `%lex\n%%\n"a" return 'A';\n/lex\n${declarations}\n%%\ns: A { return ${value}; };`;

test.each([
  ['zubr', zubr],
  ['zubr/gho', gho],
])('%s reads included files from disk, in any encoding', (_, library) => {
  const folder = scratchFolder({ 'word.js': Buffer.from('\ufeffvar word = "żubr";', 'utf16le') });
  const grammar = grammarWith('%include "word.js"', 'word');
  const filename = folder.at('g.jison');
  expect(new library.Parser(grammar, { filename }).parse('a')).toBe('żubr');
  expect(new library.Parser(grammar, { filename, readFile: () => 'var word = 1;' }).parse('a')).toBe(1);
  expect(zubr.compile(grammar, { filename }).diagnostics).toMatchObject([{ code: 'include-failed' }]);
});

test("jison-gho's lexers and readers include files too", () => {
  const folder = scratchFolder({ 'action.js': 'return "FOUND";' });
  const include = `%include "${folder.at('action.js').replaceAll('\\', '/')}"`;
  expect(new gho.Lexer(`%%\n"a" ${include}\n`, 'a').lex()).toBe('FOUND');
  expect(JSON.stringify(gho.lexParser.parse(`%%\n"a" ${include}\n`))).toContain('FOUND');
  expect(JSON.stringify(gho.ebnfParser.parse(`%%\ns: A ${include}\n;`))).toContain('FOUND');
});

test('a folder is not included', () => {
  const filename = scratchFolder({ 'parts/a.js': '' }).at('g.jison');
  expect(() => new gho.Parser(grammarWith('%include "parts"', 1), { filename })).toThrow('It is not a file.');
});

test("a live parser requires from the grammar's folder", () => {
  const folder = scratchFolder({
    'node_modules/own/index.js': 'module.exports = 1;',
    'src/ast.js': 'module.exports = 2;',
  });
  const grammar = grammarWith('', "[require('own'), require('./ast'), require.resolve('./ast')]");
  const parser = new zubr.Parser(grammar, { filename: folder.at('src/g.jison') });
  expect(parser.parse('a')).toEqual([1, 2, folder.at(join('src', 'ast.js'))]);
});

test('a grammar without a path requires from the working folder', () => {
  const parse = (name) => new zubr.Parser(grammarWith('', `require('${name}').name`)).parse('a');
  expect(parse('./package.json')).toBe('zubr');
  expect(() => parse('./absent')).toThrow("Cannot find module './absent'");
});

test('code that is written for a CommonJS file runs in a live parser', () => {
  const folder = scratchFolder();
  const epilogue = "exports.a = 1; module.exports.b = 2; if (require.main === module) throw new Error('run');";
  const grammar = `${grammarWith('', '[exports, __dirname]')}\n%%\n${epilogue}`;
  expect(new zubr.Parser(grammar, { filename: folder.at('g.jison') }).parse('a')).toEqual([
    { a: 1, b: 2 },
    folder.path,
  ]);
});
