import type { Span } from '../source';
import type { Code } from './code';
import { dialectAdvice } from './directives';
import { isOneExpression } from './embedded-code';
import type { GrammarScanner } from './grammar-scanner';
import { codeFor } from './javascript';
import { type Reading, readInclude } from './reading';
import type { ActionTerm, Alternative, Name, Term } from './tree';

/** An alternative whose end is not known yet. */
export interface OpenAlternative {
  terms: Term[];
  precedence?: Name;
  /** Where `%empty` stands. */
  empty?: Span;
  /** The token before it. */
  opener: Span;
}

export function actionTerm(code: Code, span: Span, afterArrow: boolean): ActionTerm {
  if (!afterArrow || isOneExpression(code)) return { kind: 'action', code, expression: afterArrow, span };
  return { kind: 'action', code: codeFor(`$$ =${code.text};`, code.span), expression: false, span };
}

/** An action at the end is the alternative's own, and any other is a mid-rule action. */
export function closeAlternative(
  { terms, precedence, empty, opener }: OpenAlternative,
  scanner: GrammarScanner,
): Alternative {
  const last = terms[terms.length - 1];
  const action = last?.kind === 'action' ? last : undefined;
  if (action) terms.pop();
  if (terms.length === 0) return { terms, action, precedence, span: empty ?? opener };
  if (empty) {
    const { report, dialect } = scanner;
    const message = 'this alternative is marked as empty, but it has symbols';
    report({ code: 'misplaced-empty', severity: dialect.grammarMistake, span: empty, message });
  }
  const { source, start } = terms[0].span;
  return { terms, action, precedence, span: { source, start, end: terms[terms.length - 1].span.end } };
}

/** Reads the current directive into an alternative, and tells whether it belongs in one. */
export function readRuleDirective(open: OpenAlternative, reading: Reading): boolean {
  const { scanner } = reading;
  const name = scanner.value;
  const span = scanner.span();
  if (name === 'prec') {
    if (open.precedence) {
      const related = [{ span: open.precedence.span, message: 'the first is here' }];
      const message = 'this alternative has a second %prec, and only the last one counts';
      scanner.report({ code: 'duplicate-precedence', severity: 'warning', span, message, related });
    }
    scanner.advance();
    open.precedence = scanner.name('a token after %prec');
  } else if (name === 'empty' || name === 'epsilon') {
    open.empty = span;
    if (name === 'epsilon' && scanner.dialect.directives === 'jison') {
      const message = '%epsilon belongs to the gho dialect, and is read as %empty';
      scanner.report({ code: 'other-dialect', severity: 'warning', span, message, notes: [dialectAdvice('gho')] });
    }
    scanner.advance();
  } else if (name === 'include') {
    readInclude(reading, (code) => open.terms.push(actionTerm(code, span, false)));
  } else if (
    name === 'dprec' ||
    name === 'merge' ||
    (name.startsWith('expect') && reading.tree.foreignDirectives.length > 0)
  ) {
    // These annotate the rules of a GLR parser.
    reading.tree.foreignDirectives.push({ name, span });
    scanner.advance();
    if (!scanner.accept('number') && !scanner.accept('type')) throw scanner.unexpected(`an argument for %${name}`);
  } else {
    return false;
  }
  return true;
}
