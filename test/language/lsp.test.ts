import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { serve } from '../../src/lsp';
import { ROOT, scratchFolder } from '../support/folders';
import { inNeovim, testWithNeovim } from '../support/neovim';
import { SUMS } from '../trees/support';

const SERVER = `import { serve } from 'zubr/lsp';
import * as sums from './sums.mjs';
serve(sums, { highlight: { 'line/NAME': 'typeName' }, names: { term: [{ label: 'pi', detail: 'a constant' }] } });`;

const SCRIPT = `
local seen = {}
local found = editor.diagnostics(1)[1]
seen.diagnostic = { found.lnum, found.col, found.message }

local row, column = editor.go_to('2;', 1)
local here = { line = row, character = column - 2 }
local fixes = editor.ask('codeAction', { range = { start = here, ['end'] = here }, context = { diagnostics = {} } })
seen.fix = fixes[1].title
editor.apply(fixes[1].edit)
editor.diagnostics(0)
seen.text = editor.text()

editor.go_to('2)')
seen.items = editor.ask('completion')
seen.folds = editor.ask('foldingRange')
seen.selection = editor.ask('selectionRange', { positions = { { line = 3, character = 18 } } })[1]
seen.legend = vim.lsp.get_client_by_id(1).server_capabilities.semanticTokensProvider.legend.tokenTypes
seen.tokens = editor.ask('semanticTokens/full').data
return seen`;

testWithNeovim('Neovim gets diagnostics, fixes, completion, folds, selections and tokens', async () => {
  // The lexer prints, which must not disturb the protocol.
  const grammar = SUMS.replace("return 'N';", "{ console.log('a number'); return 'N'; }");
  const folder = scratchFolder({
    'sums.mjs': compile(grammar, { dialect: 'bison', tree: true, moduleType: 'es' }).code,
    'server.mjs': SERVER,
    'a.sums': '/* a\n b */\n{\n  let x = "😀" + (2;\n}\n',
  });
  mkdirSync(folder.at('node_modules'));
  symlinkSync(ROOT, folder.at('node_modules/zubr'));
  const seen = await inNeovim({ server: [process.execPath, 'server.mjs'], cwd: folder.path, file: 'a.sums' }, SCRIPT);

  expect(seen.diagnostic).toEqual([3, 21, expect.stringMatching(/^unexpected ";"/)]);
  expect([seen.fix, seen.text.split('\n')[3]]).toEqual(['Insert ")"', '  let x = "😀" + (2);']);
  expect(seen.items.map(({ label, detail }) => [label, detail]).sort()).toEqual([
    ['(', undefined],
    ['pi', 'a constant'],
  ]);
  expect(seen.folds).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 2, endLine: 3 },
  ]);

  const selections = [];
  for (let each = seen.selection; each; each = each.parent)
    selections.push([each.range.start.character, each.range.end.character]);
  expect(selections.slice(0, 4)).toEqual([
    [18, 19],
    [17, 20],
    [10, 20],
    [2, 21],
  ]);

  const token = (at) => [...seen.tokens.slice(5 * at, 5 * at + 3), seen.legend[seen.tokens[5 * at + 3]]].join(' ');
  expect([0, 1, 2, 3, 4, 5, 6].map(token)).toEqual([
    '0 0 4 comment',
    '1 0 5 comment',
    '1 0 1 operator',
    '1 2 3 keyword',
    '0 4 1 type',
    '0 2 1 operator',
    '0 2 4 string',
  ]);
});

test('a module without trees is refused at once', () => {
  expect(() => serve({})).toThrow('build it with --tree');
});
