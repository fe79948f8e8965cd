import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { compile } from '../../src/compile';
import { renderDiagnostic } from '../../src/render';
import { evaluate } from '../support/parsers';

/** What a grammar compiles to, which must have no errors. */
export function compiled(grammar, options = {}) {
  const result = compile(grammar, options);
  if (!result.code) throw new Error(result.diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join('\n'));
  return result;
}

/** The exports of TypeScript output, as `tsc` compiles it. */
export function loadTyped(code) {
  return evaluate(ts.transpileModule(code, { compilerOptions: { module: 'commonjs', target: 'es2022' } }).outputText);
}

/** Runs the first of some files in a new Node, and gives what it prints. */
export function runInNode(files, flags = []) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'zubr-')));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, Object.keys(files)[0]], {
      cwd: folder,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    return stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A grammar over numbers, words and signs. */
export function grammarWith({
  dialect = 'bison',
  declarations = '',
  lexerCode = '',
  lexerRules = '',
  rules,
  epilogue = '',
}) {
  return String.raw`%dialect ${dialect}
${declarations}
%lex
${lexerCode}
%%
${lexerRules}
\s+      /* skip */
[0-9]+   return 'NUMBER';
[a-z]+   return 'WORD';
.        return yytext;
/lex
%token NUMBER WORD
%%
${rules}
%%
${epilogue}`;
}
