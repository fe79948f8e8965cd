import { DEAD_STATE, hasLineAnchors, rowOf, type Scanner, startStates } from '../lexer/scanner';
import type { Condition } from '../runtime/data';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import type { TokenIds } from './lexer-actions';
import type { RuntimeData } from './link-runtime';
import { packNumbers, packRows, type SparseRow } from './pack';
import { isOdd } from './scanner-features';
import { packingOrder, withClassesOrdered } from './scanner-order';
import { blankState, stateToken } from './skimming';
import { literal, quote, stringList } from './text';

const DIGIT_ZERO = 0x30;

function regexSource({ pattern, trailingContext }: LexerRule): string {
  return trailingContext === undefined ? pattern : `(?:${pattern})(?=${trailingContext})`;
}

/** A walk ends when it enters the dead state, so a condition with no rule in the DFA starts in another like it. */
function withLiveStarts(scanner: Scanner): Scanner {
  const { starts, stateCount, transitions, classCount, acceptedRule, lookahead } = scanner;
  if (!startStates(scanner).includes(DEAD_STATE)) return scanner;
  const live = (state: number) => (state === DEAD_STATE ? stateCount : state);
  const longer = new Int32Array(transitions.length + classCount);
  longer.set(transitions);
  return {
    ...scanner,
    stateCount: stateCount + 1,
    transitions: longer,
    acceptedRule: Int32Array.from([...acceptedRule, -1]),
    lookahead: Int32Array.from([...lookahead, 0]),
    starts: starts.map(({ midLine, lineStart }) => ({ midLine: live(midLine), lineStart: live(lineStart) })),
  };
}

export function lexerData(
  spec: LexerSpec,
  unordered: Scanner,
  ruleTokens: (number | string)[],
  ids: TokenIds,
): RuntimeData {
  const scanner = withClassesOrdered(withLiveStarts(unordered));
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
  const conditions = spec.conditions.map(({ name, rules, inclusive }, index): [string, Condition] => {
    const { midLine, lineStart } = scanner.starts[index];
    const fallbacks = scanner.fallbacks.filter(({ rule }) => rules.includes(rule));
    const condition: Condition = { rules, inclusive, start: renumbered[midLine] };
    if (anchored) condition.anchoredStart = renumbered[lineStart];
    if (fallbacks.length)
      condition.fallbacks = fallbacks.map(({ rule, firstClasses }) => [rule, classMask(firstClasses)]);
    return [name, condition];
  });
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
    CLASS_BITS: () => `${Math.ceil(Math.log2(scanner.classCount))}`,
    packedAccepts: () => packed(order.map((state) => scanner.acceptedRule[state] + 1)),
    packedLookaheads: () =>
      packed(order.map((state) => (scanner.acceptedRule[state] < 0 ? 0 : scanner.lookahead[state]))),
    packedStateTokens: () => packed(order.map((state) => stateToken(scanner, state, ruleTokens, ids))),
    BLANK_STATE: () => `${renumbered[blankState(scanner, ruleTokens) ?? DEAD_STATE] || order.length}`,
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
