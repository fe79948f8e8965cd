import { hasErrors } from '../build';
import type { Diagnostic } from '../diagnostics';
import { renderDiagnostic } from '../render';

/** The result of the stages, or else an exception with their errors as its message and all in `diagnostics`. */
export function orThrow<T>({ result, diagnostics }: { result?: T; diagnostics: Diagnostic[] }): T {
  if (result !== undefined && !hasErrors(diagnostics)) return result;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  throw Object.assign(new Error(errors.map((error) => renderDiagnostic(error)).join('\n')), { diagnostics });
}

/** Runs generated statements and returns what they name `result`. As in jison, they see `require` where there is one. */
export function evaluate<T>(statements: string, result: string): T {
  // Through an alias, so that bundlers see no dynamic `require`.
  const host: { require?: (name: string) => unknown } | undefined = typeof module === 'undefined' ? undefined : module;
  return new Function('require', `${statements}\nreturn ${result};`)(host?.require?.bind(host));
}
