import type { TableSwitches } from '../dialect';
import { END_SYMBOL, type SymbolId } from '../grammar/grammar';
import type { Analysis } from './analysis';
import { predecessorsOf, type State, targetOf } from './automaton';
import type { BitMatrix } from './bit-matrix';
import type { Flow } from './flow';
import type { ItemId } from './items';
import type { ItemLookaheads } from './lalr';
import { checkLimit } from './limits';
import { type Contest, settle } from './settle';
import { ACCEPT, FORBIDDEN, type Resolution, type StateId } from './table';

/** A reduction has the token as a lookahead always, or when one of these kernel items has it. */
type Condition = 'always' | number[];

/** Says how the kernel lookaheads of a state decide a contested cell, in that state or one that it leads to. */
export interface Annotation {
  contest: Contest;
  /** The column of the contest's token. */
  column: number;
  /** One for each of the contest's reductions. */
  conditions: Condition[];
}

/** What a contest comes to; undefined when no action takes part. */
type Outcome = number | string | undefined;

/** Past this many conditional reductions, an annotation is kept without trying every subset of them. */
const MAX_TRIED_CONDITIONS = 6;

/** Phase 2 of IELR(1): traces each contested cell of the LALR(1) table back to the states that influence it. */
export class Annotations {
  readonly ofCore: Annotation[][];

  private readonly analysis: Analysis;
  private readonly switches: TableSwitches;
  private readonly flow: Flow;
  private readonly lalr: ItemLookaheads;

  constructor(analysis: Analysis, switches: TableSwitches, cores: State[], lalr: ItemLookaheads, flow: Flow) {
    this.analysis = analysis;
    this.switches = switches;
    this.flow = flow;
    this.lalr = lalr;
    this.ofCore = cores.map(() => []);
    const predecessors = predecessorsOf(cores);
    const { items, grammar, columnOf } = analysis;
    let steps = 0;
    for (const contest of cores.flatMap((core, id) => this.contestsIn(core, id))) {
      const column = columnOf[contest.token];
      const seen = new Set<string>();
      const pending: [StateId, Condition[]][] = [];
      const annotate = (core: StateId, conditions: Condition[]): void => {
        checkLimit(grammar, 'items in all states', ++steps);
        if (conditions.every(isDecided)) return;
        const key = `${core} ${conditions.join(' ')}`;
        if (seen.has(key)) return;
        seen.add(key);
        if (this.isSplitStable(contest, conditions)) return;
        this.ofCore[core].push({ contest, column, conditions });
        pending.push([core, conditions]);
      };

      const completed = contest.reductions.map((id) => items.first[id] + grammar.productions[id].rhs.length);
      annotate(
        contest.state,
        completed.map((item) => this.conditionFor(contest.state, [item], column)),
      );
      for (const [core, conditions] of pending) {
        const { kernel } = cores[core];
        const earlier = conditions.map((needs) => (needs === 'always' ? needs : needs.map((at) => kernel[at] - 1)));
        for (const predecessor of predecessors[core]) {
          annotate(
            predecessor,
            earlier.map((needs) => (needs === 'always' ? needs : this.conditionFor(predecessor, needs, column))),
          );
        }
      }
    }
  }

  /** The paper's dominant contribution, for a state with these kernel lookaheads. */
  outcomeWith({ contest, column, conditions }: Annotation, lookaheads: BitMatrix): Outcome {
    return this.outcome(contest, (index) => {
      const condition = conditions[index];
      return condition === 'always' || condition.some((row) => lookaheads.has(row, column));
    });
  }

  private outcome(contest: Contest, takesPart: (index: number) => boolean): Outcome {
    const reductions = contest.reductions.filter((_, index) => takesPart(index));
    if (reductions.length === 0) return contest.shift;
    const log: Resolution[] = [];
    const cell = settle(this.analysis.grammar, this.switches, { ...contest, reductions }, log);
    // Merging two states with one outcome must keep that outcome. Where a reduction may refill a cell that
    // `%nonassoc` emptied, that is certain only if the same reductions take part.
    const refills = this.switches.reduceReduceWinner === 'first-item' && log.some(({ chosen }) => chosen === FORBIDDEN);
    return refills ? reductions.join() : cell;
  }

  private contestsIn(core: State, state: StateId): Contest[] {
    if (core.reductions.length === 0 || (core.reductions.length === 1 && core.symbols.length === 0 && !core.accepts)) {
      return [];
    }
    const contests = new Map<SymbolId, Contest>();
    for (const production of core.reductions) {
      for (const token of this.analysis.tokensIn(this.lalr.sets, this.lalr.rowOf(state, production))) {
        const target = targetOf(core, token);
        const shift = core.accepts && token === END_SYMBOL ? ACCEPT : target < 0 ? undefined : target;
        const contest = contests.get(token);
        if (contest) contest.reductions.push(production);
        else contests.set(token, { state, token, shift, reductions: [production] });
      }
    }
    return [...contests.values()].filter(({ shift, reductions }) => shift !== undefined || reductions.length > 1);
  }

  /** When one of these items of a state has a token as a lookahead. */
  private conditionFor(core: StateId, items: ItemId[], column: number): Condition {
    const needed: number[] = [];
    for (const item of items) {
      const { always, inherits } = this.flow.originOf(core, item);
      if (always.has(0, column)) return 'always';
      for (const index of inherits) {
        if (this.lalr.sets.has(this.lalr.kernelRow(core, index), column) && !needed.includes(index)) needed.push(index);
      }
    }
    return needed.sort((a, b) => a - b);
  }

  /** Whether the outcome is the same whichever conditions hold, so that no split can change it. */
  private isSplitStable(contest: Contest, conditions: Condition[]): boolean {
    let open = 0;
    const bits = conditions.map((condition) => (isDecided(condition) ? 0 : 1 << open++));
    if (open > MAX_TRIED_CONDITIONS) return false;
    const outcomeOf = (subset: number): Outcome =>
      this.outcome(contest, (index) => conditions[index] === 'always' || (bits[index] & subset) !== 0);
    const plain = outcomeOf(0);
    for (let subset = 1; subset < 1 << open; subset++) if (outcomeOf(subset) !== plain) return false;
    return true;
  }
}

function isDecided(condition: Condition): boolean {
  return condition === 'always' || condition.length === 0;
}
