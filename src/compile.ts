import { type BuildOptions, build, collect, hasErrors } from './build';
import { moduleOptions, parserModule } from './emit/module';
import { plain } from './emit/text';
import type { CompileOptions, CompileResult, JsonGrammar } from './options';

export function compileWith(grammar: string | JsonGrammar, options: BuildOptions): CompileResult {
  const { result: built, diagnostics } = collect((report) => build(grammar, options, report));
  if (!built || hasErrors(diagnostics)) return { diagnostics };
  return { code: plain(parserModule(built, moduleOptions(built.grammar.options))), diagnostics };
}

/** Turns a grammar into a parser module. It runs none of the grammar's code, and never throws over a bad grammar. */
export function compile(grammar: string | JsonGrammar, options: CompileOptions = {}): CompileResult {
  return compileWith(grammar, options);
}
