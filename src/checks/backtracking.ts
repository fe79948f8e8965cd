import type { Report } from '../diagnostics';
import { findExponentialText } from '../lexer/ambiguity';
import { PatternParser } from '../lexer/parse-pattern';
import type { Scanner } from '../lexer/scanner';
import type { LexerSpec } from '../lexer/spec';

/** Warns of rules that run as a backtracking regex, and that some input keeps busy for an exponential time. */
export function checkBacktracking({ spec, scanner }: { spec: LexerSpec; scanner: Scanner }, report: Report): void {
  const parser = new PatternParser();
  for (const { rule, reason } of scanner.fallbacks) {
    const { pattern, trailingContext, flags, span } = spec.rules[rule];
    // The set operations of the `v` flag have no `Pattern`.
    if (flags.includes('v')) continue;
    const parts = [pattern, trailingContext ?? ''].map((source) => parser.parse(source, flags));
    const text = findExponentialText({ kind: 'sequence', parts });
    if (text === undefined) continue;
    report({
      code: 'exponential-regex',
      severity: 'warning',
      span,
      message: 'this rule can take exponential time',
      notes: [
        `It runs as a backtracking regex because of ${reason}.`,
        `A loop in it can read ${JSON.stringify(text)} in two ways, so each repeat of that text doubles the time to fail.`,
        'Leave only one way, or remove what keeps the rule out of the DFA.',
      ],
    });
  }
}
