import { Refusal } from '../../diagnostics';
import type { Span } from '../../source';
import { LIMITS } from '../limits';

/** How deep groups, macros and scopes may nest. Later stages recurse on a pattern's groups. */
export const MAX_NESTING = LIMITS.nesting;
/** The length of one pattern, with its macros expanded. */
const MAX_PATTERN_LENGTH = 500_000;
/** The length of all of a lexer's patterns and macros together, expanded. */
const MAX_LEXER_LENGTH = 5_000_000;
/** The number of rules times the number of start conditions. */
const MAX_RULE_SLOTS = 10_000_000;

export function checkRuleCount(rules: number, conditions: number, span: Span): void {
  if (rules * conditions <= MAX_RULE_SLOTS) return;
  const message = `${rules} rules in ${conditions} start conditions are too many: the product may be ${MAX_RULE_SLOTS}`;
  throw new Refusal('limit-exceeded', span, message);
}

export function checkNesting(depth: number, span: Span, what: string): void {
  if (depth > MAX_NESTING) throw new Refusal('limit-exceeded', span, `${what} nest more than ${MAX_NESTING} deep`);
}

export function checkLength(length: number, span: Span): void {
  if (length <= MAX_PATTERN_LENGTH) return;
  throw new Refusal('limit-exceeded', span, `this pattern expands to more than ${MAX_PATTERN_LENGTH} characters`);
}

/** Counts the text that expansion makes, since many patterns that are each within the limit can still be too much. */
export class ExpansionBudget {
  private spent = 0;

  spend(length: number, span: Span): void {
    checkLength(length, span);
    this.spent += length;
    if (this.spent <= MAX_LEXER_LENGTH) return;
    throw new Refusal(
      'limit-exceeded',
      span,
      `the lexer's patterns expand to more than ${MAX_LEXER_LENGTH} characters`,
    );
  }
}
