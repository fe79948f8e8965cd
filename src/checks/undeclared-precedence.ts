import { type Report, respelling } from '../diagnostics';
import { nearestName } from '../nearest-name';
import type { Span } from '../source';
import { spellName } from './conflicts/spelling';
import { type GrammarInput, reportEach } from './grammar-input';

/** Warns of `%prec` with a name that has no level to give. */
export function checkUndeclaredPrecedence(
  { grammar: { productions, precedences } }: GrammarInput,
  report: Report,
): void {
  const undeclared = new Map<string, { name: string; span: Span }>();
  for (const { precedenceName: named } of productions) {
    if (named && !precedences.has(named.name) && !undeclared.has(named.name)) undeclared.set(named.name, named);
  }
  reportEach(
    [...undeclared.values()],
    ({ name, span }) => {
      const nearest = nearestName(name, precedences.keys());
      return {
        code: 'undeclared-precedence',
        severity: 'warning',
        span,
        message: `${name} has no precedence for %prec to give${nearest ? `; did you mean ${nearest}?` : ''}`,
        notes: ['Put the name on a %left, %right or %nonassoc line.'],
        fixes: [...respelling(span, name, nearest), { kind: 'declare', text: `%nonassoc ${spellName(name)}` }],
      };
    },
    report,
  );
}
