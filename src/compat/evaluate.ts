import { hasErrors } from '../build';
import type { Diagnostic } from '../diagnostics';
import { renderDiagnostic } from '../render';
import type { Span } from '../source';
import { moduleScope } from './host';

/** The result of the stages, or else an exception with their errors as its message and all in `diagnostics`. */
export function orThrow<T>({ result, diagnostics }: { result?: T; diagnostics: Diagnostic[] }): T {
  if (result !== undefined && !hasErrors(diagnostics)) return result;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  throw Object.assign(new Error(errors.map((error) => renderDiagnostic(error)).join('\n')), { diagnostics });
}

/** Runs statements made from the grammar at `origin`, and returns what they name `result`. */
export function evaluate<T>(statements: string, result: string, origin: Span): T {
  const scope = moduleScope(origin.source.name);
  // In a block, the grammar may declare the same names.
  return new Function(...Object.keys(scope), `{${statements}\nreturn ${result};}`)(...Object.values(scope));
}
