import type { Problem, Report } from '../diagnostics';
import { buildScanner } from '../lexer/build-scanner';
import { canKeepMatch, shortestInput, winningRule } from '../lexer/explore';
import type { Scanner } from '../lexer/scanner';
import type { LexerSpec } from '../syntax/lex/spec';

const LITERALS_COME_FIRST =
  "`%options literals` puts a rule for each quoted token first. Remove this rule, or if the token needs an action, write a rule whose pattern is just the token's text.";

/** `reject()` hands a text on to the rules that lost it. */
function mayReject({ options, rules, actionPrelude }: LexerSpec): boolean {
  const actions = [...actionPrelude, ...rules.map(({ action }) => action)];
  return Boolean(options.backtrack_lexer) || actions.some(({ tokens }) => tokens.some(({ text }) => text === 'REJECT'));
}

/** Fallbacks only add rivals, so a rule that never wins in the DFA never wins. */
function losingRules(spec: LexerSpec, scanner: Scanner): number[] {
  const acceptingStates = spec.rules.map((): number[] => []);
  scanner.acceptedRule.forEach((rule, state) => {
    if (rule >= 0) acceptingStates[rule].push(state);
  });
  const candidates = new Set(spec.conditions.flatMap(({ rules }) => rules));
  for (const { rule } of scanner.fallbacks) candidates.delete(rule);
  return [...spec.rules.keys()].filter(
    (rule) => candidates.has(rule) && !spec.rules[rule].implicit && !canKeepMatch(scanner, acceptingStates[rule]),
  );
}

/** The scanner of one rule alone, unless the rule is invalid or does not fit in one. */
function scannerOfRule(spec: LexerSpec, rule: number): Scanner | undefined {
  let valid = true;
  const alone = { ...spec, rules: [spec.rules[rule]], conditions: [{ ...spec.conditions[0], rules: [0] }] };
  const scanner = buildScanner(alone, () => {
    valid = false;
  });
  return valid && scanner.fallbacks.length === 0 ? scanner : undefined;
}

function hiddenRule(spec: LexerSpec, scanner: Scanner, rule: number, example: string): Problem {
  const conditionsByRival = new Map<number, string[]>();
  spec.conditions.forEach(({ name, rules }, condition) => {
    if (!rules.includes(rule)) return;
    const rival = winningRule(scanner, scanner.starts[condition].lineStart, example);
    conditionsByRival.set(rival, [...(conditionsByRival.get(rival) ?? []), name]);
  });
  const input = example === '' ? 'the end of input' : JSON.stringify(example);
  const related = [...conditionsByRival].map(([rival, names]) => ({
    span: spec.rules[rival].span,
    message: `${input} goes to this ${spec.rules[rival].literal ? 'literal' : 'rule'}${conditionsByRival.size > 1 ? ` in ${names.join(', ')}` : ''}`,
  }));
  const losesToLiteral = [...conditionsByRival.keys()].some((rival) => spec.rules[rival].literal);
  const order =
    spec.matching === 'first' ? 'The first rule that matches wins' : 'Of equally long matches, the first wins';
  return {
    code: 'hidden-rule',
    severity: 'warning',
    span: spec.rules[rule].span,
    message: 'this rule can never match: other rules take all of its text',
    notes: [losesToLiteral ? LITERALS_COME_FIRST : `${order}. Move this rule up, or remove it.`],
    related,
  };
}

/** Warns of lexer rules that win on no input, in any of their start conditions. */
export function checkHiddenRules({ spec, scanner }: { spec: LexerSpec; scanner: Scanner }, report: Report): void {
  const losers = losingRules(spec, scanner);
  if (losers.length === 0 || mayReject(spec)) return;
  for (const rule of losers) {
    const alone = scannerOfRule(spec, rule);
    if (!alone) continue;
    const example = shortestInput(alone, alone.starts[0].lineStart);
    if (example !== undefined) {
      report(hiddenRule(spec, scanner, rule, example));
      continue;
    }
    const { span, pattern, flags } = spec.rules[rule];
    const message = 'this rule can never match: no text fits its pattern';
    report({
      code: 'impossible-rule',
      severity: 'warning',
      span,
      message,
      notes: [`As a regex it is /${pattern}/${flags}.`],
    });
  }
}
