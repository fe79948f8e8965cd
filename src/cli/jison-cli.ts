// What jison's lib/cli.js exports, which build scripts call in place of the bin.
import type { BuildOptions } from '../build';
import { orThrow } from '../compat/evaluate';
import { compileWith } from '../compile';
import type { CompileResult, JsonGrammar } from '../options';
import { CONVENTIONS } from './conventions';
import type { Flags } from './flags';
import { Inputs, STANDARD_STREAM } from './inputs';
import { writeOutputs } from './outputs';
import { parserFiles } from './parser-files';
import { readRequest, settingsOf } from './request';
import { showDiagnostics } from './show';

type JisonFlags = Flags & { 'module-type'?: Flags['moduleType']; 'parser-type'?: Flags['parserType'] };

/** A grammar's files, to be read once the options are known. */
class GrammarFiles {
  constructor(
    readonly text: string,
    readonly options: BuildOptions,
  ) {}
}

function flagsOf(given: JisonFlags = {}): Flags {
  return { moduleType: given['module-type'], parserType: given['parser-type'], ...given };
}

function compileOrThrow(grammar: string | JsonGrammar, options: BuildOptions): CompileResult {
  const result = compileWith(grammar, options);
  showDiagnostics(orThrow({ result, diagnostics: result.diagnostics }).diagnostics, {}, true);
  return result;
}

/** Writes the parser before it returns, and throws over a bad grammar. */
export function main(given?: JisonFlags): void {
  const inputs = new Inputs();
  const { grammar, options, outfile, conventions } = readRequest(flagsOf(given), inputs);
  const outputs = parserFiles(outfile, compileOrThrow(grammar, options));
  writeOutputs(outputs, inputs.versions.keys(), conventions.createsFolders);
}

export function processGrammars(text: string, lexer?: string | false | null, json?: boolean): GrammarFiles {
  return new GrammarFiles(text, { lexer: lexer || undefined, json });
}

export function generateParserString(given: JisonFlags | undefined, grammar: GrammarFiles | JsonGrammar): string {
  const [input, options] = grammar instanceof GrammarFiles ? [grammar.text, grammar.options] : [grammar, {}];
  const settings = settingsOf(flagsOf(given), STANDARD_STREAM, false, CONVENTIONS.jison);
  return compileOrThrow(input, { ...settings, ...options }).code as string;
}
