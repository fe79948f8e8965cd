import type { Report } from '../diagnostics';
import { findExponentialTexts } from '../lexer/ambiguity';
import { PatternParser } from '../lexer/parse-pattern';
import type { Pattern } from '../lexer/pattern';
import type { Scanner } from '../lexer/scanner';
import type { LexerSpec } from '../syntax/lex/spec';

/** Warns of rules that run as a backtracking regex, and that some input keeps busy for an exponential time. */
export function checkBacktracking({ spec, scanner }: { spec: LexerSpec; scanner: Scanner }, report: Report): void {
  const parser = new PatternParser({ keepsChoices: true });
  // The set operations of the `v` flag have no `Pattern`.
  const fallbacks = scanner.fallbacks.filter(({ rule }) => !spec.rules[rule].flags.includes('v'));
  const patterns = fallbacks.map(({ rule }): Pattern => {
    const { pattern, trailingContext = '', flags } = spec.rules[rule];
    return { kind: 'sequence', parts: [pattern, trailingContext].map((source) => parser.parse(source, flags)) };
  });
  for (const [index, text] of findExponentialTexts(patterns).entries()) {
    if (text === undefined) continue;
    const { rule, reason } = fallbacks[index];
    report({
      code: 'exponential-regex',
      severity: 'warning',
      span: spec.rules[rule].span,
      message: 'this rule can take exponential time',
      notes: [
        `It runs as a backtracking regex because of ${reason}.`,
        `A loop in it can read ${JSON.stringify(text)} in two ways, so each repeat of that text doubles the time to fail.`,
        'Leave only one way, or remove what keeps the rule out of the DFA.',
      ],
    });
  }
}
