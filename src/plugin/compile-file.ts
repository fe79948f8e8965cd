import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FileError, fileDiagnostic } from '../cli/failure';
import { Inputs } from '../cli/inputs';
import { withoutExtension, writeOutputs } from '../cli/outputs';
import { compile } from '../compile';
import type { CompileResult } from '../options';
import { startsLikeJson } from '../syntax/json';
import type { PluginOptions } from './options';

export interface CompiledFile extends CompileResult {
  /** Every file that the result depends on. */
  files: string[];
}

function lexerPath(path: string, grammar: string, { lexer }: PluginOptions): string | undefined {
  const given = lexer?.(path);
  if (given) return resolve(dirname(path), given);
  const sibling = `${withoutExtension(path)}.jisonlex`;
  const hasOwnLexer = startsLikeJson(grammar) ? /[{,]\s*['"]?lex['"]?\s*:/ : /^\s*%lex\b/m;
  return !hasOwnLexer.test(grammar) && existsSync(sibling) ? sibling : undefined;
}

/** An unchanged file is left alone, since a type checker or the bundler itself may be watching it. */
function keepDeclarations(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeOutputs([{ path, text }], [], false);
}

/** Compiles a grammar file to an ES module. A file that cannot be read or written becomes a diagnostic. */
export function compileFile(filename: string, options: PluginOptions): CompiledFile {
  const { dialect, type, editor, tree, lean, dts } = options;
  const inputs = new Inputs();
  let result: CompileResult;
  try {
    const grammar = inputs.read(filename);
    const lexerFilename = lexerPath(filename, grammar, options);
    const files = {
      filename,
      lexerFilename,
      lexer: lexerFilename && inputs.read(lexerFilename),
      readFile: inputs.read,
    };
    const settings = { dialect, type, editor, tree, lean, dts };
    result = compile(grammar, { ...files, ...settings, moduleType: 'es', sourceMap: true });
    if (result.dts) keepDeclarations(`${filename}.d.ts`, result.dts);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    result = { diagnostics: [fileDiagnostic(error)] };
  }
  const diagnostics = [...inputs.takeWarnings(), ...result.diagnostics];
  return { ...result, diagnostics, files: [...inputs.versions.keys()].map((path) => resolve(path)) };
}
