import { type Build, type BuildOptions, build, collect, hasErrors } from './build';
import { type Diagnostic, type Report, toDiagnostic } from './diagnostics';
import { declarations } from './emit/declarations';
import { checkLoadable } from './emit/loadable';
import { parserModule } from './emit/module';
import { moduleOptions } from './emit/module-options';
import { sourceMap } from './emit/source-map';
import { plain } from './emit/text';
import type { CompileOptions, CompileResult, JsonGrammar } from './options';

function output(built: Build, options: CompileOptions, report?: Report): Omit<CompileResult, 'diagnostics'> {
  const settings = { ...moduleOptions(built.grammar.options), mapped: options.sourceMap };
  const { text, features } = parserModule(built, settings);
  if (report) checkLoadable(text, settings.moduleType, built, report);
  return {
    code: plain(text),
    ...(options.sourceMap && { map: sourceMap(text) }),
    ...(options.dts && settings.moduleType !== 'ts' && { dts: declarations(built, settings, features) }),
  };
}

function internalError(error: unknown, { filename }: CompileOptions): Diagnostic {
  return toDiagnostic({
    code: 'internal-error',
    severity: 'error',
    span: { source: { name: typeof filename === 'string' ? filename : 'grammar', text: '' }, start: 0, end: 0 },
    message: `zubr failed on this grammar: ${error instanceof Error ? error.message : 'unknown error'}`,
    notes: ['If the options have the types that the manual gives, this is a bug in zubr. Please report it.'],
  });
}

/** `built` is there whenever the stages got as far as a table, even past errors. */
export function compileWith(grammar: string | JsonGrammar, options: BuildOptions): CompileResult & { built?: Build } {
  try {
    const { result: built, diagnostics } = collect((report) => build(grammar, options, report));
    if (!built || hasErrors(diagnostics)) return { built, diagnostics };
    // Code in another language is only ever checked, and the emitter would take it for JavaScript.
    if (options.thorough && built.grammar.options.foreignCode) return { built, diagnostics };
    // A syntax error that has been warned of would only be found again in the output.
    const isKnownBroken = diagnostics.some(({ code }) => code === 'code-syntax');
    const written = collect((report) => output(built, options, isKnownBroken ? undefined : report));
    return {
      ...(!hasErrors(written.diagnostics) && written.result),
      built,
      diagnostics: [...diagnostics, ...written.diagnostics],
    };
  } catch (error) {
    return { diagnostics: [internalError(error, options)] };
  }
}

/** Turns a grammar into a parser module. It runs none of the grammar's code, and never throws. */
export function compile(grammar: string | JsonGrammar, options?: CompileOptions): CompileResult {
  const { built: _, ...result } = compileWith(grammar, options ?? {});
  return result;
}
