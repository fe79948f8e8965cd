import { DEAD_STATE, END_CLASS, type Scanner } from '../lexer/scanner';
import type { LexerRule, LexerSpec } from '../lexer/spec';
import type { Condition } from '../runtime/data';
import type { Features } from '../runtime/features';
import type { RuntimeData } from './link-runtime';
import { packNumbers, packRows, type SparseRow } from './pack';
import { literal, quote } from './text';

function rowOf({ transitions, classCount }: Scanner, state: number): Int32Array {
  return transitions.subarray(state * classCount, (state + 1) * classCount);
}

/** A state's live successors, the one that most classes lead to first. */
function successors(scanner: Scanner, state: number): number[] {
  const counts = new Map<number, number>();
  const row = rowOf(scanner, state);
  for (let at = 0; at < row.length; ) {
    const from = at;
    while (row[at] === row[from]) at++;
    if (row[from] !== DEAD_STATE) counts.set(row[from], (counts.get(row[from]) ?? 0) + at - from);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([target]) => target);
}

/**
 * The states in depth-first order. Along a keyword each state then leads to the next, and the state for other words
 * comes before all that resemble it, which is what the row format is short for.
 */
function packingOrder(scanner: Scanner): number[] {
  const order = new Set([DEAD_STATE]);
  const pending = scanner.starts.flatMap(({ midLine, lineStart }) => [midLine, lineStart]).reverse();
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (order.has(state)) continue;
    order.add(state);
    pending.push(...successors(scanner, state).reverse());
  }
  return [...order];
}

/** Whether states that accept nothing form a cycle, so that a walk can go any distance past its match. */
function canOvershoot(scanner: Scanner): boolean {
  const { acceptedRule, transitions, classCount, stateCount } = scanner;
  const isIdle = (state: number) => state !== DEAD_STATE && acceptedRule[state] < 0;
  // A walk that fails before any match ends in an error, unless a regex may match there.
  const reached = new Set<number>(scanner.fallbacks.length ? scanner.starts.map(({ midLine }) => midLine) : []);
  for (let state = 1; state < stateCount; state++) if (acceptedRule[state] >= 0) reached.add(state);
  const entries = new Int32Array(stateCount);
  for (const state of reached) {
    for (let at = state * classCount + 1; at < (state + 1) * classCount; at++) {
      if (!isIdle(transitions[at])) continue;
      reached.add(transitions[at]);
      if (isIdle(state)) entries[transitions[at]]++;
    }
  }
  // Peeling off states that nothing enters leaves exactly the cycles and what follows them (Kahn, 1962).
  const idle = [...reached].filter(isIdle);
  const peeled = idle.filter((state) => entries[state] === 0);
  for (const state of peeled) {
    for (const target of rowOf(scanner, state).subarray(1))
      if (isIdle(target) && --entries[target] === 0) peeled.push(target);
  }
  return peeled.length < idle.length;
}

/** Whether a match before the end of input can be empty: a state is entered after no more units than it gives back. */
function canMatchNothing(scanner: Scanner): boolean {
  if (scanner.heads.length || scanner.fallbacks.some(({ firstClasses }) => firstClasses.includes(END_CLASS)))
    return true;
  const longest = scanner.lookahead.reduce((most, units) => Math.max(most, units), 0);
  let states = scanner.starts.flatMap(({ midLine, lineStart }) => [midLine, lineStart]);
  for (let depth = 1; depth <= longest; depth++) {
    states = [...new Set(states.flatMap((state) => [...rowOf(scanner, state).subarray(depth === 1 ? 1 : 0)]))];
    if (states.some((state) => scanner.acceptedRule[state] >= 0 && scanner.lookahead[state] >= depth)) return true;
  }
  return false;
}

export function scannerFeatures(spec: LexerSpec, scanner: Scanner): Partial<Features> {
  return {
    lexer: true,
    layout: !!spec.layout,
    fallbacks: scanner.fallbacks.length > 0,
    longestMatch: spec.matching !== 'first',
    lookahead: scanner.lookahead.some((units) => units > 0),
    lineAnchors: scanner.starts.some(({ midLine, lineStart }) => midLine !== lineStart),
    heads: scanner.heads.length > 0,
    rescans: canOvershoot(scanner),
    emptyMatches: canMatchNothing(scanner),
    backtracking: !!spec.options.backtrack_lexer,
  };
}

function regexSource({ pattern, unanchored, trailingContext }: LexerRule): string {
  return unanchored ? pattern : `^(?:${pattern})${trailingContext === undefined ? '' : `(?=${trailingContext})`}`;
}

export function lexerData(spec: LexerSpec, scanner: Scanner, ruleTokens: (number | string)[]): RuntimeData {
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
  const classMask = (classes: number[]) =>
    Array.from({ length: scanner.classCount }, (_, id) => (classes.includes(id) ? 1 : 0)).join('');
  const anchored = scanner.starts.some(({ midLine, lineStart }) => midLine !== lineStart);
  const conditions = spec.conditions.map(({ name, rules, inclusive }, index): [string, Condition] => {
    const { midLine, lineStart } = scanner.starts[index];
    const fallbacks = scanner.fallbacks.filter(({ rule }) => rules.includes(rule));
    const condition: Condition = { rules, inclusive, start: renumbered[midLine] };
    if (anchored) condition.lineStart = renumbered[lineStart];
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
    ruleTokens: () => literal(ruleTokens),
    ruleSources: () => literal(spec.rules.map(regexSource)),
    ruleFlags: () =>
      literal(
        flags.slice(
          0,
          Math.max(
            flags.findLastIndex((other) => other !== flags[0]),
            0,
          ) + 1,
        ),
      ),
    ruleHeads: () => `{${scanner.heads.map(head).join(', ')}}`,
  };
}
