// The script of index.html: a CodeMirror editor for the grammar, with names from the schema.
import { closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { foldGutter } from '@codemirror/language';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { language } from 'zubr/codemirror';
import sample from './sample.txt';
import schema from './schema.json';
import * as parser from './sql-completion.jison';
import { suggest } from './suggest.mjs';

const ICONS = { table: 'typeName', column: 'propertyName', qualifier: 'variableName', function: 'function' };

/** The keywords are left out, since the extension offers them by itself. */
function namesAt({ tree, offset }) {
  return suggest(parser, schema, tree.text, offset)
    .options.filter(({ kind }) => kind !== 'keyword')
    .map(({ kind, label }) => ({ label, detail: kind, tag: ICONS[kind] }));
}

const sql = language(parser, {
  highlight: { table: 'typeName', column_name: 'propertyName', function_name: 'macroName' },
  names: { NAME: namesAt },
  languageData: { commentTokens: { line: '--' } },
});

new EditorView({
  parent: document.querySelector('main'),
  doc: sample,
  extensions: [
    sql,
    lineNumbers(),
    foldGutter(),
    closeBrackets(),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ 'aria-label': 'SQL' }),
  ],
});

document.querySelector('#schema').textContent = Object.entries(schema)
  .map(([table, columns]) => `${table} (${columns.join(', ')})`)
  .join('\n');
