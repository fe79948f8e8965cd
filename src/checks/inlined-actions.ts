import type { Report } from '../diagnostics';
import { type Hazard, hazardIn } from '../expansion/action-hazards';
import type { Code } from '../syntax/code';
import { spanInCode } from '../syntax/javascript';
import type { GrammarInput } from './grammar-input';

const WORDING: Record<Hazard['kind'], [effect: string, advice: string]> = {
  'last-token': ['may belong to a later token', 'Use $1, @1 and so on.'],
  holder: ['holds the value and location of the rule around this one', 'Use $$ and @$.'],
  'shared-variable': ['makes one variable for all uses in an alternative', 'Use let or const.'],
};

/** Warns where the action of an `%inline` rule would not do what it does in an ordinary rule. */
export function checkInlinedActions({ grammar: { symbols, productions } }: GrammarInput, report: Report): void {
  // The instances of a template share their actions' code.
  const codes = new Set<Code>();
  for (const { lhs, action } of productions) if (action && symbols[lhs].inline) codes.add(action.code);
  for (const code of codes) {
    const hazard = hazardIn(code);
    if (!hazard) continue;
    const { text, start } = hazard.token;
    const [effect, advice] = WORDING[hazard.kind];
    report({
      code: 'late-action',
      severity: 'warning',
      span: spanInCode(code, start, start + text.length),
      message: `\`${text}\` ${effect}, because this rule is %inline`,
      notes: [`The action runs as a part of the alternative that uses the rule, when that is complete. ${advice}`],
    });
  }
}
