// From a lexer's rules to its scanner: one DFA that finds the rule and the text that trying their regexes would find.
//
//     parse-pattern.ts   a regex to a `Pattern` over code units
//     plan-rule.ts       whether the rule fits in a DFA, or must run as a regex
//     nfa.ts             patterns to an NFA, by Thompson's construction
//     determinize.ts     the NFA to a DFA, by subset construction
//     minimize.ts        the DFA to the smallest one that does the same
import { Refusal, type Report } from '../diagnostics';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { Overflow } from './budget';
import { determinize, type RawDfa } from './determinize';
import { minimize } from './minimize';
import { PatternParser } from './parse-pattern';
import { firstUnits, fixedLength, minLength, splitByLength } from './pattern';
import { planRule, type RulePlan, TOO_LARGE } from './plan-rule';
import type { Scanner } from './scanner';

/** The most NFA nodes that all rules together may have. */
const MAX_SIZE = 200_000;

/** A rule whose pattern is invalid is reported and left out. */
function planRules({ rules, matching }: LexerSpec, report: Report): RulePlan[] {
  const parser = new PatternParser();
  const plans: RulePlan[] = [];
  let size = 0;
  rules.forEach((rule, index) => {
    try {
      const plan = planRule(rule, index, matching, parser);
      if (size + plan.size > MAX_SIZE) plan.obstacle ??= TOO_LARGE;
      if (!plan.obstacle) size += plan.size;
      plans.push(plan);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      // The engine and regexpp both put the whole pattern before the reason.
      const reason = error.message.slice(error.message.lastIndexOf(':') + 1).trim();
      const message = `this pattern is not a valid regex: ${reason[0].toLowerCase()}${reason.slice(1)}`;
      report({ code: 'invalid-pattern', severity: 'error', span: rule.span, message });
    }
  });
  return plans;
}

/** Leaves out the costliest rules until the rest fit. Each try leaves out twice as many, so there are few tries. */
function determinizeWhatFits(plans: RulePlan[], { rules, conditions, matching, span }: LexerSpec): RawDfa {
  // Each start condition has two start states: one for the middle of a line, and one for its start.
  const ruleLists = conditions.flatMap(({ rules: all }) => [all.filter((rule) => !rules[rule].atLineStart), all]);
  for (let evictions = 1; ; evictions *= 2) {
    const fitting = plans.filter((plan) => !plan.obstacle);
    const firstSets = plans.filter((plan) => plan.obstacle).map((plan) => firstUnits(plan.whole));
    try {
      return determinize(fitting, ruleLists, matching, firstSets);
    } catch (error) {
      if (!(error instanceof Overflow)) throw error;
      if (error.costliestRules.length === 0) {
        throw new Refusal('lexer-limit', span, "the lexer's patterns have too many different character classes");
      }
      const evicted = new Set(error.costliestRules.slice(0, evictions));
      for (const plan of fitting) if (evicted.has(plan.rule)) plan.obstacle = TOO_LARGE;
    }
  }
}

/** The regex that cuts a rule's match back to its true end, where the DFA cannot. See `Scanner.heads`. */
function headOf({ pattern, context, hasKnownLength, obstacle }: RulePlan, source: LexerRule): string | undefined {
  if (obstacle) return undefined;
  if (hasKnownLength) return `^[^]{${fixedLength(pattern)}}`;
  if (context && !splitByLength(context)) return `^(?:${source.pattern})(?=(?:${source.trailingContext})$)`;
  return undefined;
}

/** Compiles a lexer's rules to one minimal DFA, and lists those that must run as a regex. */
export function buildScanner(spec: LexerSpec, report: Report): Scanner {
  const plans = planRules(spec, report);
  const { starts, keptApart, ...dfa } = minimize(determinizeWhatFits(plans, spec));
  const allClasses = Array.from({ length: dfa.classCount }, (_, index) => index);
  const fallbacks: Scanner['fallbacks'] = [];
  const heads: Scanner['heads'] = [];
  for (const plan of plans) {
    const { rule, obstacle } = plan;
    if (obstacle) {
      const firstClasses = minLength(plan.whole) === 0 ? allClasses : keptApart[fallbacks.length];
      fallbacks.push({ rule, reason: obstacle, firstClasses });
    }
    const pattern = headOf(plan, spec.rules[rule]);
    if (pattern !== undefined) heads.push({ rule, pattern });
  }
  return {
    ...dfa,
    starts: spec.conditions.map((_, index) => ({ midLine: starts[2 * index], lineStart: starts[2 * index + 1] })),
    fallbacks,
    heads,
  };
}
