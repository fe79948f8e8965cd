// Whether a table can make a parser step forever on one lookahead. Settled conflicts in a cyclic grammar can do that.
import { ACCEPT_SYMBOL, END_SYMBOL, type Grammar, type SymbolId } from '../grammar/grammar';
import { type Visit, visitsAgain } from '../runtime/parser/repetition';
import { analyse } from './analysis';
import { ACCEPT, type Cell, FORBIDDEN, type ParseTable, type StateId } from './table';

/** Past this many steps, a table is taken to loop, which only costs its parser a guard. */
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

/** For each symbol, 1 if it can take no input. A rule may shift the end of input, which then comes again. */
function idleSymbols(grammar: Grammar): Uint8Array {
  const rules = grammar.productions.filter(({ lhs }) => lhs !== ACCEPT_SYMBOL);
  const { nullable } = analyse(grammar);
  if (!rules.some(({ rhs }) => rhs.includes(END_SYMBOL))) return nullable;
  const idle = nullable.slice();
  idle[END_SYMBOL] = 1;
  for (let grown = true; grown; ) {
    grown = false;
    for (const { lhs, rhs } of rules) {
      if (idle[lhs] || !rhs.every((symbol) => idle[symbol])) continue;
      idle[lhs] = 1;
      grown = true;
    }
  }
  return idle;
}

/**
 * The transitions that an endless run may start from. Either the stack stays low, and a symbol derives itself, or it
 * grows, along a cycle of states by symbols that take no input.
 */
function suspects(grammar: Grammar, { rows }: ParseTable): [StateId, StateId][] {
  const idle = idleSymbols(grammar);
  const derivations: [SymbolId, SymbolId][] = [];
  for (const { lhs, rhs } of grammar.productions) {
    let solid = 0;
    for (let at = 0; at < rhs.length; at++) solid += 1 - idle[rhs[at]];
    if (solid < 2) for (const symbol of rhs) if (!solid || !idle[symbol]) derivations.push([lhs, symbol]);
  }
  const selfDeriving = cyclicNodes(idle.length, derivations);
  const transitionsBy = (isWanted: Uint8Array) => {
    const transitions: [StateId, StateId][] = [];
    for (let state = 0; state < rows.length; state++) {
      const { symbols, cells } = rows[state];
      for (let at = 0; at < cells.length; at++) {
        if (cells[at] > 0 && isWanted[symbols[at]]) transitions.push([state, cells[at]]);
      }
    }
    return transitions;
  };
  const idleMoves = transitionsBy(idle);
  const growing = cyclicNodes(rows.length, idleMoves);
  return [
    ...idleMoves.filter(([from, to]) => growing.has(from) && growing.has(to)),
    ...(selfDeriving.size ? transitionsBy(idle.map((_, symbol) => +selfDeriving.has(symbol))) : []),
  ];
}

/** With `reducesOnError` the parser also takes steps that are not in the table, so any suspect counts. */
export function canLoop(grammar: Grammar, table: ParseTable, reducesOnError: boolean): boolean {
  const starts = suspects(grammar, table);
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
      const cell = defaultReductions[state] ? ~defaultReductions[state] : cellAt(state, token);
      if (cell > 0 && token === END_SYMBOL) {
        stack.push(cell);
        continue;
      }
      if (cell >= ACCEPT) return false;
      const { lhs, rhs } = grammar.productions[~cell];
      if (rhs.length >= stack.length) return false;
      stack.length -= rhs.length;
      stack.push(cellAt(stack[stack.length - 1], lhs));
    }
    return true;
  };
  const tokens = [UNKNOWN_TOKEN, ...grammar.symbols.flatMap(({ terminal }, id) => (terminal ? id : []))];
  return starts.some((start) => tokens.some((token) => loopsOn(token, [...start])));
}
