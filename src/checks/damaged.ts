import type { Problem, Report } from '../diagnostics';
import type { Span } from '../source';
import { type Margin, unreadWith } from '../syntax/margin';
import { checkCodeSyntax } from './code-syntax';
import type { GrammarInput } from './grammar-input';
import { checkReferences } from './references';
import { checkUndeclaredPrecedence } from './undeclared-precedence';
import { checkUndefinedSymbols } from './undefined-symbols';

const overlap = (a: Span, b: Span): boolean => a.source === b.source && a.start <= b.end && b.start <= a.end;

/**
 * Checks what could be read of a grammar with syntax errors. It leaves out each finding that a syntax error could
 * explain, and so all those about something being unused or unreachable.
 */
export function checkDamaged(remains: GrammarInput, margin: Margin, report: Report): void {
  const input = { ...remains, typescript: remains.grammar.options.moduleType === 'ts' };
  const aboutName = (problem: Problem) => {
    const { source, start, end } = problem.span;
    if (!unreadWith(source.text.slice(start, end), margin)) report(problem);
  };
  const aboutCode = (problem: Problem) => {
    if (!margin.damaged.some((span) => overlap(span, problem.span))) report(problem);
  };
  checkUndefinedSymbols(input, aboutName);
  checkUndeclaredPrecedence(input, aboutName);
  checkReferences(input, aboutCode);
  checkCodeSyntax(input, aboutCode);
}
