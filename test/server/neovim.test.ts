import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, scratchFolder } from '../support/folders';
import { inNeovim, testWithNeovim as test } from '../support/neovim';

const server = [process.execPath, join(ROOT, 'dist/cli.js'), '--lsp', '--stdio'];

const GRAMMAR = `%dialect bison
%{ require('node:fs').writeFileSync('ran', ''); %}
%%
sum: term | /* 😀 */ sum[left] PLUS term { $$ = $left + $term; };
term: NUMBER { $$ = Number($NUMBER); };
`;
const LEXER = `%%\n[0-9]+ return 'NUMBER';\n"+" return 'PLUS';\n`;

function edit(files, script, prepare = () => {}) {
  const folder = scratchFolder(files);
  prepare(folder);
  return inNeovim({ server, cwd: folder.path, file: Object.keys(files)[0] }, script).then((answer) => ({
    answer,
    folder,
  }));
}

function install(folder, name, from) {
  mkdirSync(folder.at('node_modules'), { recursive: true });
  symlinkSync(from, folder.at(`node_modules/${name}`));
}

test('marks mistakes as they are typed, and fixes them', async () => {
  const { answer, folder } = await edit(
    {
      'sum.y': GRAMMAR.replace('PLUS term', 'PLUS trem').replace('$term', '$3').replace('NUMBER {', 'NUMBER ( {'),
      'sum.l': LEXER,
    },
    `local function fix(place)
       local row, column = editor.go_to(place)
       local position = { line = row, character = column }
       local actions = editor.ask('codeAction', { range = { start = position, ['end'] = position }, context = { diagnostics = {} } })
       editor.apply(actions[1].edit)
       return actions[1].title
     end
     local broken = editor.diagnostics(2)
     local first = fix('trem')
     editor.replace('( {', '{')
     editor.diagnostics(0)
     editor.replace('PLUS term', 'PLUS sum')
     local conflict = editor.diagnostics(1)[1].message
     local second = fix('PLUS')
     editor.diagnostics(0)
     return { broken = broken, conflict = conflict, titles = { first, second }, text = editor.text() }`,
  );
  // Neovim counts bytes.
  const column = Buffer.byteLength('sum: term | /* 😀 */ sum[left] PLUS ');
  expect(answer.broken).toContainEqual(expect.objectContaining({ code: 'undefined-symbol', lnum: 3, col: column }));
  expect(answer.conflict).toContain('two derivations: sum PLUS sum • PLUS sum');
  expect(answer.titles).toEqual(['Change to term', 'Add %left PLUS']);
  expect(answer.text).toContain('%left PLUS\n%%\n');
  expect(folder.list()).toEqual(['sum.l', 'sum.y']);
});

test('navigates, explains, completes and renames across files with CRLF', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const { answer, folder } = await edit(
    { 'sum.y': crlf(GRAMMAR), 'sum.l': crlf(LEXER) },
    `local answer = {}
     editor.go_to('$term', 1)
     answer.hover = editor.ask('hover').contents.value
     answer.completions = editor.ask('completion')
     answer.outline = editor.ask('documentSymbol')
     answer.tokens = editor.ask('semanticTokens/full').data
     editor.go_to('PLUS')
     answer.definition = editor.ask('definition')
     editor.go_to('NUMBER')
     answer.references = editor.ask('references', { context = { includeDeclaration = false } })
     answer.refusal = select(2, pcall(editor.ask, 'rename', { newName = 'PLUS' }))
     editor.apply(editor.ask('rename', { newName = 'DIGITS' }))
     vim.cmd('silent wall')
     return answer`,
  );
  expect(answer.hover).toContain('The value of term, which is symbol 3 of sum PLUS term');
  expect(answer.completions.map(({ label }) => label)).toEqual([
    '$sum',
    '$left',
    '$PLUS',
    '$term',
    '$$',
    '$1',
    '$2',
    '$3',
  ]);
  expect(answer.outline.map(({ name }) => name)).toEqual(['sum', 'term']);
  // %dialect and %% are keywords, and then comes the declaration of a function.
  expect(answer.tokens.slice(0, 15)).toEqual([0, 0, 8, 7, 0, 2, 0, 2, 7, 0, 1, 0, 3, 0, 1]);
  expect(answer.definition).toMatchObject([
    { uri: expect.stringMatching(/sum\.l$/), range: { start: { line: 2, character: 0 } } },
  ]);
  expect(answer.references).toHaveLength(2);
  expect(answer.refusal).toContain('would mean something else');
  expect([folder.read('sum.y'), folder.read('sum.l')]).toEqual(
    [GRAMMAR, LEXER].map((text) => crlf(text.replaceAll('NUMBER', 'DIGITS'))),
  );
});

test('an included file is checked as part of its grammar, with what is not saved', async () => {
  const { answer } = await edit(
    {
      'parts/terms.y': 'term: NUMBER | MINUS;\n',
      'sum.y': GRAMMAR.replace(/^term: .*/m, '%include parts/terms.y'),
      'sum.l': LEXER,
    },
    `local before = editor.diagnostics(1)[1].message
     editor.open('sum.l')
     editor.replace("'PLUS'", "yy.negates ? 'MINUS' : 'PLUS'")
     editor.open('parts/terms.y')
     editor.diagnostics(0)
     return before`,
  );
  expect(answer).toContain('MINUS has no rule');
});

const TYPED = '%dialect bison\n%options typescript\n%token <string> A\n%type <number> s\n%%\ns: A { $$ = $1; };\n';

test('shows type errors on save, until the text changes', async () => {
  const { answer, folder } = await edit(
    { 'typed.y': TYPED, 'typed.l': `%%\n"a" return 'A';\n` },
    `vim.cmd('silent write')
     local found = editor.diagnostics(1)[1]
     editor.open('typed.l')
     editor.ask('hover')
     assert(not vim.wait(1000, function() return #vim.diagnostic.get(found.bufnr) == 0 end), 'opening a file cleared it')
     editor.open('typed.y')
     editor.replace('$1', '$1.length')
     editor.diagnostics(0)
     return found`,
    (project) => install(project, 'typescript', join(ROOT, 'node_modules/typescript')),
  );
  expect(answer).toMatchObject({ code: 'type-error', lnum: 5, message: expect.stringContaining("'string'") });
  expect(folder.list()).toEqual(['node_modules', 'typed.l', 'typed.y']);
});

test("the manual's set-up starts the project's zubr", async () => {
  const [, setUp] = /```lua unchecked\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/language-server.md'), 'utf8'));
  const { answer } = await edit(
    { 'other.y': '%%\ns: A;', 'src/g.jison': '%%\ns: A { $2; };' },
    `${setUp}
     vim.cmd('edit src/g.jison')
     return editor.diagnostics(1)[1].message`,
    (project) => install(project, 'zubr', ROOT),
  );
  expect(answer).toContain('$2 is out of range');
});
