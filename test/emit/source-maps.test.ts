import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { describe, expect, test } from 'vitest';
import { compiled, grammarWith, runInNode } from './support';

const INCLUDED = '// Helpers\nfunction included() {\n  return Math.failInclude();\n}';

/** Each input fails at the call of a missing method. `t` writes a type, if the grammar has them. */
function failingGrammar({ typescript, imports, lineEnd = '\n' }) {
  const t = (type) => (typescript ? type : '');
  const grammar = grammarWith({
    declarations: `${t('%options typescript')}
%include "helpers.js"
%{
${imports ? "import { sep } from 'node:path';" : "const sep = '/';"}
const odd = \`\${sep}\${'\u2028'}\`;
function own(a${t(': Map<string, number>')}) { const b${t(': unknown')} = [a, sep, odd]; return Math.failPrologue(b); }
%}`,
    lexerRules: `"!" { const text${t(': string')} = yytext + yytext; Math.failLexer(text); }`,
    rules: `start
  : 'A' WORD { const pair${t(': [string, string]')} = [$1, $WORD]; $$ = Math.failAction(pair, @1); }
  | 'B' { $$ = own($1); }
  | 'C' { $$ = included(); }
  | 'D' { $$ = Math.failTwin($1); }
  | 'E' { $$ =  Math.failTwin($1); } | 'F' { $$ = Math.failTwin($1); }
  ;`,
  });
  return grammar.replaceAll('\n', lineEnd);
}

function placeOf(file, text, index) {
  const lines = text.slice(0, index).split('\n');
  return `${file}:${lines.length}:${lines.at(-1).length + 1}`;
}

describe('under node --enable-source-maps', () => {
  test.each([
    ['commonjs', {}],
    ['commonjs', { typescript: true, imports: true }],
    ['es', { imports: true, lineEnd: '\r\n' }],
    ['es', { typescript: true }],
  ])('an exception in %s points into the grammar, with %j', (moduleType, settings) => {
    const grammar = failingGrammar(settings);
    const { code, map } = compiled(grammar, {
      moduleType,
      sourceMap: true,
      filename: 'g.jison',
      readFile: () => INCLUDED,
    });
    const name = moduleType === 'es' ? 'parser.mjs' : 'parser.cjs';
    const main = `import { parse } from './${name}';
      for (const input of ['A a', 'B', 'C', 'D', 'F', '!', '?']) {
        try { parse(input); } catch ({ stack }) { console.log(/([\\w.]+:\\d+:\\d+)\\)?$/m.exec(stack)[1]); }
      }`;
    const files = { 'main.mjs': main, [name]: `${code}//# sourceMappingURL=parser.map\n`, 'parser.map': map };
    expect(runInNode(files, ['--enable-source-maps']).trim().split('\n')).toEqual([
      placeOf('g.jison', grammar, grammar.indexOf('failAction')),
      placeOf('g.jison', grammar, grammar.indexOf('failPrologue')),
      placeOf('helpers.js', INCLUDED, INCLUDED.indexOf('failInclude')),
      placeOf('g.jison', grammar, grammar.indexOf('failTwin')),
      placeOf('g.jison', grammar, grammar.lastIndexOf('failTwin')),
      placeOf('g.jison', grammar, grammar.indexOf('failLexer')),
      // A syntax error comes from the runtime, which is no part of the grammar.
      expect.stringContaining(name),
    ]);
  });
});

test.each(['ts', 'amd', 'js'])('the map of %s output holds its sources, a separate lexer among them', (moduleType) => {
  const [grammar, lexer] = ['%%\nstart: A { inParser($1); } ;', `%%\n"a"  { inLexer(yytext); return 'A'; }`];
  const options = { moduleType, sourceMap: true, filename: 'in/g.jison', lexer, lexerFilename: 'in/g.jisonlex' };
  const { code, map } = compiled(grammar, options);
  const traced = (word) => {
    const lines = code.slice(0, code.indexOf(word)).split('\n');
    return originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length });
  };
  expect(traced('inParser')).toMatchObject({ source: 'in/g.jison', line: 2, column: 11 });
  expect(traced('inLexer')).toMatchObject({ source: 'in/g.jisonlex', line: 2, column: 7 });
  expect(JSON.parse(map).sourcesContent).toEqual([grammar, lexer]);
});
