import type { TableSwitches } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import { type Contest, settle } from './settle';
import { FORBIDDEN, type Resolution } from './table';

/** A letter for each reduction of a contest: it takes part (`y`), it does not (`n`), or it may (`?`). */
export type Turnout = string;

/** What a contest comes to; undefined when no action takes part. */
type Outcome = number | string | undefined;

/** Past this many reductions that may take part, their subsets are not tried. */
const MAX_UNCERTAIN = 6;

/** How a contest ends, as a function of who takes part: the dominant contribution of Denny and Malloy (2010). */
export class Rivalry {
  private readonly grammar: Grammar;
  private readonly switches: TableSwitches;
  private readonly contest: Contest;
  private readonly outcomes = new Map<Turnout, Outcome>();
  private readonly stabilities = new Map<Turnout, boolean>();

  constructor(grammar: Grammar, switches: TableSwitches, contest: Contest) {
    this.grammar = grammar;
    this.switches = switches;
    this.contest = contest;
  }

  outcome(turnout: Turnout): Outcome {
    if (!this.outcomes.has(turnout)) this.outcomes.set(turnout, this.play(turnout));
    return this.outcomes.get(turnout);
  }

  /** Whether the outcome is the same whichever of the uncertain reductions take part, so no split can change it. */
  isSplitStable(turnout: Turnout): boolean {
    let stable = this.stabilities.get(turnout);
    if (stable === undefined) {
      stable = turnout.split('?').length - 1 <= MAX_UNCERTAIN;
      if (stable && turnout.includes('?')) {
        const cases = [turnout.replace('?', 'y'), turnout.replace('?', 'n')];
        const [one, other] = cases.map((rest) => this.outcome(rest.replaceAll('?', 'n')));
        stable = one === other && cases.every((rest) => this.isSplitStable(rest));
      }
      this.stabilities.set(turnout, stable);
    }
    return stable;
  }

  private play(turnout: Turnout): Outcome {
    const reductions = this.contest.reductions.filter((_, index) => turnout[index] === 'y');
    if (reductions.length === 0) return this.contest.shift;
    const log: Resolution[] = [];
    const cell = settle(this.grammar, this.switches, { ...this.contest, reductions }, log);
    // Merging two states with one outcome must keep that outcome. Where a reduction may refill a cell that
    // `%nonassoc` emptied, that is certain only if the same reductions take part.
    const refills = this.switches.reduceReduceWinner === 'first-item' && log.some(({ chosen }) => chosen === FORBIDDEN);
    return refills ? turnout : cell;
  }
}
