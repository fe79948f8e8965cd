// Proves a grammar ambiguous, by finding one string of symbols with two derivations that part at a conflict. This is
// the unifying counterexample of Isradisaikul and Myers, "Finding counterexamples from parsing conflicts" (2015).
//
// As in the paper, two parsers start in the conflict's state, and each takes one of its actions. They read the same
// symbols, which the search chooses as it goes. When a reduction needs more of the stack than is known, the search
// also chooses a state to put under both stacks. It tries the cheapest moves first, and succeeds when both parsers
// have reduced everything to the same nonterminal.
//
// The paper's stacks hold items. Here they hold states, so that one move covers all of its production steps.
import { ACCEPT_SYMBOL, END_SYMBOL, type SymbolId } from '../../grammar/grammar';
import { targetOf } from '../automaton';
import { ACCEPT, isReduction, isShift, productionOf, type Resolution, type StateId } from '../table';
import { CostQueue } from './cost-queue';
import type { Budget, StateGraph } from './state-graph';
import { DOT, MAX_EXAMPLE_SIZE, type Tree } from './tree';

/** 0 is the parser that takes the conflict's reduction, and 1 the parser that takes its rival. */
type Side = 0 | 1;

/**
 * - `shift`: both parsers take the symbol `value`;
 * - `reduce`: a parser reduces by the production `value`, once its stack is deep enough;
 * - `prepend`: the state `value` goes under both stacks;
 * - `widen`: the unlikely shifts are added to the queue. There are many, so this waits until they are the cheapest.
 */
interface Move {
  kind: 'shift' | 'reduce' | 'prepend' | 'widen';
  side: Side;
  value: number;
  from: Configuration;
  cost: number;
}

/** Two parsers that have read the same symbols. Their stacks are known down to the same bottom state. */
interface Configuration {
  stacks: [StateId[], StateId[]];
  /** Between shifts, parser 0 reduces and then parser 1, so that each order is tried once. */
  turn: Side;
  /** The production that the parser whose turn it is has begun to reduce by, or 0. */
  reducing: number;
  /** Whether the conflict's token has been shifted. */
  tokenShifted: boolean;
  /** The rival is a reduction that parser 1 has yet to make. */
  owesRival: boolean;
  cost: number;
  move?: Move;
}

/** Every reduction costs something, so the limit on cost also limits the depth of the trees. */
const COSTS = { reduction: 1, shift: 4, unlikelyShift: 16, otherContext: 16 };

/**
 * `guide` is a stack in which both actions apply, and is tried first as the context.
 * Returns the derivation that reduces, and the one that takes the rival action.
 */
export function unify(
  graph: StateGraph,
  conflict: Resolution,
  guide: StateId[],
  budget: Budget,
): [Tree, Tree] | undefined {
  return new Search(graph, conflict, guide, budget).run();
}

class Search {
  private readonly graph: StateGraph;
  private readonly conflict: Resolution;
  /** For each state of the guiding stack, the one below it. */
  private readonly guide = new Map<StateId, StateId>();
  private readonly budget: Budget;
  private readonly queue = new CostQueue<Move>();
  private readonly seen = new Set<string>();

  constructor(graph: StateGraph, conflict: Resolution, guide: StateId[], budget: Budget) {
    this.graph = graph;
    this.conflict = conflict;
    this.budget = budget;
    for (let at = 1; at < guide.length; at++) this.guide.set(guide[at], guide[at - 1]);
  }

  run(): [Tree, Tree] | undefined {
    const { state, production, rival } = this.conflict;
    const stacks: Configuration['stacks'] = [[state], [state]];
    const start: Configuration = {
      stacks,
      turn: 0,
      reducing: 0,
      tokenShifted: false,
      owesRival: isReduction(rival),
      cost: 0,
    };
    this.offer('reduce', 0, production, start, 0);
    for (let move = this.queue.take(); move && this.budget.steps > 0; move = this.queue.take()) {
      this.budget.steps--;
      if (move.kind === 'widen') {
        this.offerShifts(move.from, true);
        continue;
      }
      const reached = this.make(move);
      if (this.isUnified(reached)) return this.replay(reached);
      const { stacks, turn, reducing, tokenShifted, owesRival } = reached;
      const key = `${stacks[0]} ${stacks[1]} ${reducing} ${turn + (tokenShifted ? 2 : 0) + (owesRival ? 4 : 0)}`;
      if (this.seen.has(key)) continue;
      this.seen.add(key);
      this.offerMoves(reached);
    }
    return undefined;
  }

  private offer(kind: Move['kind'], side: Side, value: number, from: Configuration, price: number): void {
    const cost = from.cost + price;
    if (cost > MAX_EXAMPLE_SIZE || from.stacks[0].length > MAX_EXAMPLE_SIZE) return;
    this.queue.add(cost, { kind, side, value, from, cost });
    // Queueing a move is far less work than making one.
    this.budget.steps -= 1 / 8;
  }

  private make(move: Move): Configuration {
    const { analysis } = this.graph;
    const { kind, side, value, from, cost } = move;
    let [one, other] = from.stacks;
    if (kind === 'shift') {
      one = [...one, this.targetAfter(one, value)];
      other = [...other, this.targetAfter(other, value)];
      return { stacks: [one, other], turn: 0, reducing: 0, tokenShifted: true, owesRival: false, cost, move };
    }
    const stacks: Configuration['stacks'] =
      kind === 'prepend'
        ? [
            [value, ...one],
            [value, ...other],
          ]
        : [one, other];
    let reducing = kind === 'prepend' ? from.reducing : value;
    const { lhs, rhs } = analysis.grammar.productions[reducing];
    if (stacks[side].length > rhs.length) {
      stacks[side] = stacks[side].slice(0, stacks[side].length - rhs.length);
      stacks[side].push(this.targetAfter(stacks[side], lhs));
      reducing = 0;
    }
    return {
      stacks,
      turn: side,
      reducing,
      tokenShifted: from.tokenShifted,
      owesRival: from.owesRival && side === 0,
      cost,
      move,
    };
  }

  /** The state on top of the stack must have a transition on the symbol. */
  private targetAfter(stack: StateId[], symbol: SymbolId): StateId {
    return targetOf(this.graph.states[top(stack)], symbol) as StateId;
  }

  /** Whether each parser has taken its action, and both stacks have come down to the same single symbol. */
  private isUnified({ stacks: [one, other], reducing, tokenShifted, owesRival }: Configuration): boolean {
    if (reducing !== 0 || owesRival || (isShift(this.conflict.rival) && !tokenShifted)) return false;
    return one.length === 2 && other.length === 2 && one[1] === other[1];
  }

  private offerMoves(from: Configuration): void {
    const { graph } = this;
    const { token, rival } = this.conflict;
    const { stacks, turn, tokenShifted } = from;
    if (from.reducing !== 0) {
      this.offerPrepends(from);
      return;
    }
    if (!tokenShifted && !graph.tokensOf(top(stacks[turn])).has(0, graph.analysis.columnOf[token])) return;
    if (turn === 0) this.offerReductions(from, 0);
    if (from.owesRival) {
      this.offer('reduce', 1, productionOf(rival), from, 0);
      return;
    }
    if (tokenShifted || isReduction(rival)) this.offerReductions(from, 1);
    if (tokenShifted) this.offerShifts(from, false);
    else if (stacks.every((stack) => targetOf(graph.states[top(stack)], token) !== undefined)) {
      this.offerShift(from, token, 0);
    }
  }

  /**
   * The guide's state is free. Any other costs more the further it is from a start, because the nearest give the
   * simplest examples, and the many others tend to be alike.
   */
  private offerPrepends(from: Configuration): void {
    const bottom = from.stacks[0][0];
    const guided = this.guide.get(bottom);
    this.graph.predecessors[bottom].forEach((state, rank) => {
      const price = state === guided ? 0 : COSTS.otherContext + 2 * Math.floor(Math.log2(rank + 1));
      this.offer('prepend', from.turn, state, from, price);
    });
  }

  private offerReductions(from: Configuration, side: Side): void {
    const { graph } = this;
    const state = top(from.stacks[side]);
    const { sets } = graph.lookaheads;
    const column = graph.analysis.columnOf[this.conflict.token];
    graph.rowsOf(state).forEach((row, index) => {
      const fits = from.tokenShifted
        ? sets.intersects(row, graph.tokensOf(top(from.stacks[1 - side])), 0)
        : sets.has(row, column);
      if (fits) this.offer('reduce', side, graph.states[state].reductions[index], from, COSTS.reduction);
    });
  }

  /** A symbol is likely to help if it advances a kernel item of either parser. */
  private offerShifts(from: Configuration, unlikely: boolean): void {
    const { states, analysis } = this.graph;
    const [one, other] = from.stacks.map((stack) => states[top(stack)]);
    if (one.symbols.length === 0 || other.symbols.length === 0) return;
    const likely = new Set<SymbolId>();
    for (const item of one.kernel) likely.add(analysis.items.next[item]);
    for (const item of other.kernel) likely.add(analysis.items.next[item]);
    for (const symbol of unlikely ? one.symbols : likely) {
      if (unlikely && likely.has(symbol)) continue;
      if (targetOf(one, symbol) === undefined || targetOf(other, symbol) === undefined) continue;
      this.offerShift(from, symbol, unlikely ? COSTS.unlikelyShift : COSTS.shift);
    }
    if (!unlikely) this.offer('widen', 0, 0, from, COSTS.unlikelyShift);
  }

  private offerShift(from: Configuration, symbol: SymbolId, price: number): void {
    if (from.stacks.some((stack) => this.graph.isRemoved(top(stack), symbol))) return;
    this.offer('shift', 0, symbol, from, price);
  }

  /** Builds the two derivations, by making the successful moves again on stacks of trees. */
  private replay(last: Configuration): [Tree, Tree] {
    const { graph, conflict } = this;
    const path: Configuration[] = [];
    for (let at = last; at.move; at = at.move.from) path.push(at);
    // Each entry is one symbol's tree. That of the conflict's token has the dot in front of it.
    const stacks: Tree[][][] = [[], []];
    const owesDot = [true, true];
    const dotFor = (side: number): Tree[] => {
      const owed = owesDot[side];
      owesDot[side] = false;
      return owed ? [DOT] : [];
    };
    for (const { move, reducing } of path.reverse()) {
      const { kind, side, value, from } = move as Move;
      if (kind === 'shift') {
        for (const each of [0, 1]) stacks[each].push([...dotFor(each), { symbol: value }]);
        continue;
      }
      if (kind === 'prepend')
        for (const stack of stacks) stack.unshift([{ symbol: graph.symbolInto(from.stacks[0][0]) }]);
      if (reducing !== 0) continue;
      const { lhs, rhs } = graph.analysis.grammar.productions[kind === 'prepend' ? from.reducing : value];
      const children = stacks[side].splice(stacks[side].length - rhs.length).flat();
      stacks[side].push([{ symbol: lhs, children: [...children, ...dotFor(side)] }]);
    }
    const [reduced, rival] = stacks.map((stack) => stack[0][0]);
    if (conflict.rival !== ACCEPT) return [reduced, rival];
    const accepted = (...children: Tree[]): Tree => ({
      symbol: ACCEPT_SYMBOL,
      children: [...children, { symbol: END_SYMBOL }],
    });
    return [accepted(reduced), accepted(rival, DOT)];
  }
}

function top(stack: StateId[]): StateId {
  return stack[stack.length - 1];
}
