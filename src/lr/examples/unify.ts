import { ACCEPT_SYMBOL, END_SYMBOL, type SymbolId } from '../../grammar/grammar';
import { targetOf } from '../automaton';
import { ACCEPT, type Resolution, type StateId } from '../table';
import { CostQueue } from './cost-queue';
import type { Budget, Terrain } from './terrain';
import { DOT, MAX_EXAMPLE_SIZE, type Tree } from './tree';

/** 0 is the parser that takes the conflict's reduction, and 1 the parser that takes its rival. */
type Side = 0 | 1;

/**
 * - `shift`: both parsers take the symbol `value`;
 * - `reduce`: a parser reduces by the production `value`, once its stack is deep enough;
 * - `prepend`: the state `value` goes under both stacks;
 * - `widen`: stands for the shifts that seldom help, until their turn comes.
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
  /** The conflict's token has been shifted. */
  isPast: boolean;
  /** The rival is a reduction that parser 1 has yet to make. */
  owesRival: boolean;
  cost: number;
  move?: Move;
}

/** Every reduction costs something, so a limit on cost is one on the depth of trees. */
const COSTS = { reduction: 1, shift: 4, unlikelyShift: 16, otherContext: 16 };

/**
 * Looks for one string of symbols with two derivations that part at a conflict: the unifying counterexample of
 * Isradisaikul and Myers, "Finding counterexamples from parsing conflicts" (2015). As there, two parsers work outward
 * from the conflict, cheapest first, until both have reduced all their input to one nonterminal. Here their stacks hold
 * states and not items, so that one move covers all of the paper's production steps.
 *
 * `guide` is a stack in which both actions apply, and is tried first as the context.
 * Returns the derivation that reduces, and the one that takes the rival action.
 */
export function unify(
  terrain: Terrain,
  conflict: Resolution,
  guide: StateId[],
  budget: Budget,
): [Tree, Tree] | undefined {
  return new Search(terrain, conflict, guide, budget).run();
}

class Search {
  private readonly terrain: Terrain;
  private readonly conflict: Resolution;
  /** For each state of the guiding stack, the one below it. */
  private readonly guide = new Map<StateId, StateId>();
  private readonly budget: Budget;
  private readonly queue = new CostQueue<Move>();
  private readonly seen = new Set<string>();

  constructor(terrain: Terrain, conflict: Resolution, guide: StateId[], budget: Budget) {
    this.terrain = terrain;
    this.conflict = conflict;
    this.budget = budget;
    for (let at = 1; at < guide.length; at++) this.guide.set(guide[at], guide[at - 1]);
  }

  run(): [Tree, Tree] | undefined {
    const { state, production, rival } = this.conflict;
    const stacks: Configuration['stacks'] = [[state], [state]];
    const start: Configuration = { stacks, turn: 0, reducing: 0, isPast: false, owesRival: rival < ACCEPT, cost: 0 };
    this.offer('reduce', 0, production, start, 0);
    for (let move = this.queue.take(); move && this.budget.steps > 0; move = this.queue.take()) {
      this.budget.steps--;
      if (move.kind === 'widen') {
        this.offerShifts(move.from, true);
        continue;
      }
      const reached = this.make(move);
      if (this.isUnified(reached)) return this.replay(reached);
      const { stacks, turn, reducing, isPast, owesRival } = reached;
      const key = `${stacks[0]} ${stacks[1]} ${reducing} ${turn + (isPast ? 2 : 0) + (owesRival ? 4 : 0)}`;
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
    this.budget.steps -= 1 / 8;
  }

  private make(move: Move): Configuration {
    const { states, analysis } = this.terrain;
    const { kind, side, value, from, cost } = move;
    let [one, other] = from.stacks;
    if (kind === 'shift') {
      one = [...one, targetOf(states[top(one)], value)];
      other = [...other, targetOf(states[top(other)], value)];
      return { stacks: [one, other], turn: 0, reducing: 0, isPast: true, owesRival: false, cost, move };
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
      stacks[side].push(targetOf(states[top(stacks[side])], lhs));
      reducing = 0;
    }
    return { stacks, turn: side, reducing, isPast: from.isPast, owesRival: from.owesRival && side === 0, cost, move };
  }

  private isUnified({ stacks: [one, other], reducing, isPast, owesRival }: Configuration): boolean {
    if (reducing !== 0 || owesRival || (this.conflict.rival > 0 && !isPast)) return false;
    return one.length === 2 && other.length === 2 && one[1] === other[1];
  }

  private offerMoves(from: Configuration): void {
    const { terrain } = this;
    const { token, rival } = this.conflict;
    const { stacks, turn, isPast } = from;
    if (from.reducing !== 0) {
      // After the guide come contexts near the start: they are the simplest, and the many others tend to be alike.
      const guided = this.guide.get(stacks[0][0]);
      terrain.predecessors[stacks[0][0]].forEach((state, rank) => {
        this.offer(
          'prepend',
          turn,
          state,
          from,
          state === guided ? 0 : COSTS.otherContext + 2 * (31 - Math.clz32(rank + 1)),
        );
      });
      return;
    }
    if (!isPast && !terrain.tokensOf(top(stacks[turn])).has(0, terrain.analysis.columnOf[token])) return;
    if (turn === 0) this.offerReductions(from, 0);
    if (from.owesRival) {
      this.offer('reduce', 1, ~rival, from, 0);
      return;
    }
    if (isPast || rival < ACCEPT) this.offerReductions(from, 1);
    if (isPast) this.offerShifts(from, false);
    else if (stacks.every((stack) => targetOf(terrain.states[top(stack)], token) >= 0)) {
      this.offerShift(from, token, 0);
    }
  }

  private offerReductions(from: Configuration, side: Side): void {
    const { terrain } = this;
    const state = top(from.stacks[side]);
    const { sets } = terrain.lookaheads;
    const column = terrain.analysis.columnOf[this.conflict.token];
    terrain.rowsOf(state).forEach((row, index) => {
      const fits = from.isPast
        ? sets.meets(row, terrain.tokensOf(top(from.stacks[1 - side])), 0)
        : sets.has(row, column);
      if (fits) this.offer('reduce', side, terrain.states[state].reductions[index], from, COSTS.reduction);
    });
  }

  /** A symbol is likely to help if it advances a kernel item of either parser. */
  private offerShifts(from: Configuration, unlikely: boolean): void {
    const { states, analysis } = this.terrain;
    const [one, other] = from.stacks.map((stack) => states[top(stack)]);
    if (one.symbols.length === 0 || other.symbols.length === 0) return;
    const likely = new Set<SymbolId>();
    for (const item of one.kernel) likely.add(analysis.items.next[item]);
    for (const item of other.kernel) likely.add(analysis.items.next[item]);
    for (const symbol of unlikely ? one.symbols : likely) {
      if ((unlikely && likely.has(symbol)) || targetOf(one, symbol) < 0 || targetOf(other, symbol) < 0) continue;
      this.offerShift(from, symbol, unlikely ? COSTS.unlikelyShift : COSTS.shift);
    }
    if (!unlikely) this.offer('widen', 0, 0, from, COSTS.unlikelyShift);
  }

  private offerShift(from: Configuration, symbol: SymbolId, price: number): void {
    if (from.stacks.some((stack) => this.terrain.isRemoved(top(stack), symbol))) return;
    this.offer('shift', 0, symbol, from, price);
  }

  /** Makes the moves again, on stacks of trees. */
  private replay(last: Configuration): [Tree, Tree] {
    const { terrain, conflict } = this;
    const path: Configuration[] = [];
    for (let at = last; at.move; at = at.move.from) path.push(at);
    // An entry is a symbol's tree, after the dot if the symbol is the conflict's token.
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
        for (const stack of stacks) stack.unshift([{ symbol: terrain.symbolInto(from.stacks[0][0]) }]);
      if (reducing !== 0) continue;
      const { lhs, rhs } = terrain.analysis.grammar.productions[kind === 'prepend' ? from.reducing : value];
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
