// What every bundler needs to know of a grammar: its module or its errors, its warnings, and the files to watch.
import { aboutFile } from '../cli/failure';
import type { Diagnostic } from '../diagnostics';
import { abridged, printable, renderDetails, renderDiagnostic } from '../render';
import { type CompiledFile, compileFile } from './compile-file';
import type { PluginOptions } from './options';

export interface LoadedGrammar {
  /** Absent if there are errors. */
  module?: { code: string; map: string };
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** A line about the warnings that are left out. */
  omission?: string;
  files: string[];
}

/** The option `lexer` is the user's function, and may throw. */
function compileSafely(path: string, options: PluginOptions): CompiledFile {
  try {
    return compileFile(path, options);
  } catch (error) {
    return { diagnostics: [aboutFile(path, 'exception', `${error}`)], files: [path] };
  }
}

export function loadGrammar(path: string, options: PluginOptions): LoadedGrammar {
  const { code, map, diagnostics, files } = compileSafely(path, options);
  const { strict } = options;
  const { warnings, omission, errors } = abridged(diagnostics.filter(({ harmless }) => strict || !harmless));
  if (strict) errors.push(...warnings.splice(0));
  const module = code !== undefined && map !== undefined && errors.length === 0 ? { code, map } : undefined;
  return { module, errors, warnings, omission: omission && `${path}: ${omission}`, files };
}

/** For a bundler that shows the place by itself. */
export function withoutPlace(diagnostic: Diagnostic): string {
  return `${printable(diagnostic.message)} [${diagnostic.code}]\n${renderDetails(diagnostic)}`.trimEnd();
}

export function withPlace(diagnostic: Diagnostic): string {
  return renderDiagnostic(diagnostic);
}
