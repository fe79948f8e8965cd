import type { Report } from '../diagnostics';
import { checkBrackets } from './brackets';
import { checkCodeSyntax } from './code-syntax';
import { checkContextual } from './contextual';
import { checkGhoWords } from './gho-words';
import type { GrammarInput } from './grammar-input';
import { checkInlinedActions } from './inlined-actions';
import { checkInsertions } from './insertions';
import { checkLayoutCalls } from './layout-calls';
import { checkLexerCalls } from './lexer-calls';
import { checkLineEnds } from './line-ends';
import { checkLiteralClashes } from './literal-clashes';
import { checkReferences } from './references';
import { checkTokens } from './tokens';
import { checkUndeclaredPrecedence } from './undeclared-precedence';
import { checkUndeclaredVariables } from './undeclared-variables';
import { checkUndefinedSymbols } from './undefined-symbols';
import { checkUnknownYyNames } from './unknown-yy-names';
import { checkUnproductiveRules } from './unproductive-rules';
import { checkUnreachableRules } from './unreachable-rules';
import { checkUntypedRules } from './untyped-rules';

const CHECKS = [
  checkUndefinedSymbols,
  checkUnreachableRules,
  checkUnproductiveRules,
  checkUndeclaredPrecedence,
  checkTokens,
  checkLiteralClashes,
  checkBrackets,
  checkLayoutCalls,
  checkLineEnds,
  checkLexerCalls,
  checkContextual,
  checkInsertions,
  checkReferences,
  checkInlinedActions,
  checkGhoWords,
  checkCodeSyntax,
  checkUndeclaredVariables,
  checkUnknownYyNames,
  checkUntypedRules,
];

/** Runs the checks that need no automaton. */
export function checkGrammar(input: GrammarInput, report: Report): void {
  for (const check of CHECKS) check(input, report);
}
