import { DEAD_STATE, hasLineAnchors, rowOf, type Scanner } from '../lexer/scanner';
import type { Condition } from '../runtime/core/data';
import { NO_BLANK, SKIPS } from '../runtime/core/format';
import type { Features } from '../runtime/hosts/features';
import type { ContextualRule } from '../runtime/services/data';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { type ContextualRulePlan, hasOnlyShortPaths } from './contextual-rules';
import { packNumbers, packRows, type SparseRow } from './pack';
import type { RuntimeData } from './runtime-templates';
import { isOdd } from './scanner-features';
import { packingOrder, withClassesOrdered } from './scanner-order';
import { literal, quote, stringList } from './text';

/** A lexer's DFA, and what is known of the tokens that its rules give. */
export interface LexerTables {
  scanner: Scanner;
  /** For each rule, its token, or `SKIPS` or `RUNS_ACTION`. */
  ruleTokens: (number | string)[];
  /** For each state, the token that a rule gives there by returning its text, or 0. It may be empty. */
  ownTexts: number[];
  /** The start states of these follow those of the conditions. */
  contextual: ContextualRulePlan[];
}

const DIGIT_ZERO = 0x30;

function regexSource({ pattern, trailingContext }: LexerRule): string {
  return trailingContext === undefined ? pattern : `(?:${pattern})(?=${trailingContext})`;
}

/**
 * The state of a rule such as `\s+` in a condition, if each of its characters can as well be skipped alone: it leads
 * nowhere else, and no rule outside the condition's DFA starts with one of them.
 */
function blankState(
  scanner: Scanner,
  condition: number,
  rules: number[],
  { ruleTokens, contextual }: LexerTables,
): number | undefined {
  const { starts, acceptedRule, lookahead, fallbacks, heads } = scanner;
  const first = rowOf(scanner, starts[condition].midLine);
  const apart = starts.slice(starts.length - contextual.length).map(({ midLine }) => rowOf(scanner, midLine));
  const regexes = fallbacks.filter(({ rule }) => rules.includes(rule) || contextual.some((each) => each.rule === rule));
  const isContested = (id: number) =>
    apart.some((row) => row[id] !== DEAD_STATE) || regexes.some(({ firstClasses }) => firstClasses.includes(id));
  const skips = (state: number) =>
    ruleTokens[acceptedRule[state]] === SKIPS &&
    lookahead[state] === 0 &&
    !heads.some(({ rule }) => rule === acceptedRule[state]);
  const onlyLoops = (state: number) =>
    rowOf(scanner, state).every((target, id) => target === DEAD_STATE || (target === state && first[id] === state));
  return first.find(
    (state) => skips(state) && onlyLoops(state) && !first.some((target, id) => target === state && isContested(id)),
  );
}

export function lexerData(
  spec: LexerSpec,
  tables: LexerTables,
  features: Pick<Features, 'lineAnchors' | 'lineEndSeams' | 'backtracking'>,
): RuntimeData {
  const { ruleTokens, ownTexts, contextual } = tables;
  const scanner = withClassesOrdered(tables.scanner);
  const order = packingOrder(scanner);
  const renumbered = new Int32Array(scanner.stateCount);
  order.forEach((state, index) => {
    renumbered[state] = index;
  });
  const sparseRow = (state: number): SparseRow => {
    const row = rowOf(scanner, state);
    const columns = new Int32Array(row.length);
    const cells = new Int32Array(row.length);
    let count = 0;
    for (let column = 0; column < row.length; column++) {
      if (row[column] === DEAD_STATE) continue;
      columns[count] = column;
      cells[count++] = renumbered[row[column]];
    }
    return { columns: columns.subarray(0, count), cells: cells.subarray(0, count) };
  };
  const classMask = (classes: number[]) => {
    const digits = new Uint8Array(scanner.classCount).fill(DIGIT_ZERO);
    for (const id of classes) digits[id] = DIGIT_ZERO + 1;
    return new TextDecoder().decode(digits);
  };
  const anchored = hasLineAnchors(scanner);
  const startsOf = (index: number, rules: number[]) => {
    const { midLine, lineStart } = scanner.starts[index];
    const fallbacks = scanner.fallbacks.filter(({ rule }) => rules.includes(rule));
    const starts: Omit<Condition, 'rules' | 'inclusive' | 'blank'> = { start: renumbered[midLine] };
    if (anchored) starts.anchoredStart = renumbered[lineStart];
    if (fallbacks.length) starts.fallbacks = fallbacks.map(({ rule, firstClasses }) => [rule, classMask(firstClasses)]);
    return starts;
  };
  // Here the end of a blank match matters: it may start a line, lie inside a CRLF, or be returned to.
  const seesEachMatch = features.lineAnchors || features.lineEndSeams || features.backtracking;
  const apart = new Set(contextual.map(({ rule }) => rule));
  const conditions = spec.conditions.map(({ name, rules, inclusive }, index): [string, Condition] => {
    const inDfa = rules.filter((rule) => !apart.has(rule));
    const blank = seesEachMatch ? undefined : blankState(scanner, index, inDfa, tables);
    return [name, { rules, inclusive, ...startsOf(index, inDfa), blank: blank ? renumbered[blank] : NO_BLANK }];
  });
  const contextualRule = (plan: ContextualRulePlan, at: number): ContextualRule => {
    const index = spec.conditions.length + at;
    const starts = startsOf(index, [plan.rule]);
    return {
      ...plan,
      ...starts,
      isShort: !starts.fallbacks && hasOnlyShortPaths(scanner, scanner.starts[index].lineStart),
    };
  };
  const { rangeStarts, rangeClasses } = scanner;
  const flags = spec.rules.map((rule) => rule.flags);
  const packed = (numbers: number[]) => quote(packNumbers(numbers));
  const head = ({ rule, pattern }: Scanner['heads'][0]) =>
    `${rule}: new RegExp(${quote(pattern)}, ${quote(flags[rule])})`;
  return {
    conditions: () => literal(Object.fromEntries(conditions)),
    lexerOptions: () => literal(spec.options),
    packedClasses: () =>
      packed(rangeStarts.flatMap((start, at) => [(rangeStarts[at + 1] ?? 0x10000) - start, rangeClasses[at]])),
    packedTransitions: () => quote(packRows(order.map(sparseRow))),
    CLASS_COUNT: () => `${scanner.classCount}`,
    packedAccepts: () => packed(order.map((state) => scanner.acceptedRule[state] + 1)),
    packedLookaheads: () =>
      packed(order.map((state) => (scanner.acceptedRule[state] < 0 ? 0 : scanner.lookahead[state]))),
    packedOwnTexts: () => packed(order.map((state) => ownTexts[state] ?? 0)),
    contextualRules: () => literal(contextual.map(contextualRule)),
    undecidedRules: () =>
      literal(
        contextual.filter(({ tokens, givesOwnText }) => tokens.length !== 1 && !givesOwnText).map(({ rule }) => rule),
      ),
    ruleTokens: () => literal(ruleTokens),
    ruleSources: () => stringList(spec.rules.map(regexSource)),
    regexFlags: () => quote(flags[0] ?? ''),
    oddRegexes: () =>
      literal(
        Object.fromEntries(
          spec.rules.flatMap((rule, id) =>
            isOdd(rule, spec) ? [[id, [rule.unanchored ? rule.pattern : `^(?:${regexSource(rule)})`, rule.flags]]] : [],
          ),
        ),
      ),
    ruleHeads: () => `{${scanner.heads.map(head).join(', ')}}`,
  };
}
