// Whether a table can make a parser step forever without taking input. A parser for such a table needs a guard against
// that at run time, and other parsers are spared it.
//
// It takes a grammar such as `a: a | X`, and a conflict that was resolved in favour of the cycle. So the check first
// finds the transitions at which an endless run could start, of which most grammars have none. From each it then runs
// the parser on every token.
import { ACCEPT_SYMBOL, END_SYMBOL, type Grammar, type SymbolId } from '../grammar/grammar';
import { type Visit, visitsAgain } from '../runtime/services/repetition';
import { analyse } from './analysis';
import {
  type Cell,
  FORBIDDEN,
  isReduction,
  isShift,
  type ParseTable,
  productionOf,
  reduceBy,
  type StateId,
} from './table';

/** Past this many steps, a table is assumed to loop. At worst its parser gets a guard that it does not need. */
const STEP_BUDGET = 300_000;
/** Stands for the tokens that the grammar does not know. */
const UNKNOWN_TOKEN = -1;

/** The nodes on a cycle or after one: those left when nodes that nothing enters are peeled off (Kahn, 1962). */
function cyclicNodes(count: number, edges: [from: number, to: number][]): Set<number> {
  const entries = new Int32Array(count);
  const targets = new Map<number, number[]>();
  for (const [from, to] of edges) {
    entries[to]++;
    if (!targets.get(from)?.push(to)) targets.set(from, [to]);
  }
  const peeled = [...targets.keys()].filter((node) => !entries[node]);
  for (const node of peeled) for (const to of targets.get(node) ?? []) if (--entries[to] === 0) peeled.push(to);
  return new Set([...targets.keys()].filter((node) => entries[node]));
}

/**
 * For each symbol, 1 if the parser can pass it without using up input. These are the nullable symbols, and those made
 * of `$end`: a rule may shift the end of input, and the lexer then returns it again.
 */
function inputFreeSymbols(grammar: Grammar): Uint8Array {
  const rules = grammar.productions.filter(({ lhs }) => lhs !== ACCEPT_SYMBOL);
  const { nullable } = analyse(grammar);
  if (!rules.some(({ rhs }) => rhs.includes(END_SYMBOL))) return nullable;
  const isInputFree = nullable.slice();
  isInputFree[END_SYMBOL] = 1;
  for (let grown = true; grown; ) {
    grown = false;
    for (const { lhs, rhs } of rules) {
      if (isInputFree[lhs] || !rhs.every((symbol) => isInputFree[symbol])) continue;
      isInputFree[lhs] = 1;
      grown = true;
    }
  }
  return isInputFree;
}

/**
 * The transitions that an endless run may start from. There are two kinds of run. If the stack stays bounded, some
 * symbol derives itself. If it grows without bound, the parser goes round a cycle of states without using input.
 */
function possibleStarts(grammar: Grammar, { rows }: ParseTable): [StateId, StateId][] {
  const isInputFree = inputFreeSymbols(grammar);
  const derivations: [SymbolId, SymbolId][] = [];
  for (const { lhs, rhs } of grammar.productions) {
    // The left side can derive one of its symbols alone if none of the others has to use input.
    let usingInput = 0;
    for (let at = 0; at < rhs.length; at++) if (!isInputFree[rhs[at]]) usingInput++;
    if (usingInput > 1) continue;
    for (const symbol of rhs) if (usingInput === 0 || !isInputFree[symbol]) derivations.push([lhs, symbol]);
  }
  const selfDeriving = cyclicNodes(isInputFree.length, derivations);
  const transitionsBy = (isWanted: Uint8Array) => {
    const transitions: [StateId, StateId][] = [];
    for (let state = 0; state < rows.length; state++) {
      const { symbols, cells } = rows[state];
      for (let at = 0; at < cells.length; at++) {
        if (isWanted[symbols[at]] && isShift(cells[at])) transitions.push([state, cells[at]]);
      }
    }
    return transitions;
  };
  const inputFreeMoves = transitionsBy(isInputFree);
  const growing = cyclicNodes(rows.length, inputFreeMoves);
  return [
    ...inputFreeMoves.filter(([from, to]) => growing.has(from) && growing.has(to)),
    ...(selfDeriving.size ? transitionsBy(isInputFree.map((_, symbol) => +selfDeriving.has(symbol))) : []),
  ];
}

/** With `reducesOnError` the parser also takes steps that are not in the table, so any possible start counts. */
export function canLoop(grammar: Grammar, table: ParseTable, reducesOnError: boolean): boolean {
  const starts = possibleStarts(grammar, table);
  if (!starts.length || reducesOnError) return starts.length > 0;
  const { rows, defaultReductions } = table;
  const cellAt = (state: StateId, symbol: SymbolId): Cell =>
    rows[state].cells[rows[state].symbols.indexOf(symbol)] ?? FORBIDDEN;
  let budget = STEP_BUDGET;

  const loopsOn = (token: SymbolId, stack: StateId[]): boolean => {
    const visits: Visit[] = [];
    while (budget-- > 0) {
      const state = stack[stack.length - 1];
      if (visitsAgain(visits, stack.length, stack[stack.length - 2], state)) return true;
      const cell = defaultReductions[state] ? reduceBy(defaultReductions[state]) : cellAt(state, token);
      if (isShift(cell) && token === END_SYMBOL) {
        stack.push(cell);
        continue;
      }
      if (!isReduction(cell)) return false;
      const { lhs, rhs } = grammar.productions[productionOf(cell)];
      // A run that pops the starting transition is covered by a start lower on the stack.
      if (rhs.length >= stack.length) return false;
      stack.length -= rhs.length;
      stack.push(cellAt(stack[stack.length - 1], lhs));
    }
    return true;
  };
  const tokens = [UNKNOWN_TOKEN, ...grammar.symbols.flatMap(({ terminal }, id) => (terminal ? id : []))];
  return starts.some((start) => tokens.some((token) => loopsOn(token, [...start])));
}
