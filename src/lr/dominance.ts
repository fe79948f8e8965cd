// Which action wins an inadequacy, depending on which of its reductions are present. IELR(1) asks this to learn whether
// splitting a state could change the table. Denny and Malloy call each action a contribution to the inadequacy, and
// the winner its dominant contribution: see `ielr.ts`.
import type { TableSwitches } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import { type Inadequacy, resolve } from './resolve';
import { type Cell, FORBIDDEN, type Resolution } from './table';

/** The reduction has the token as a lookahead, however the state is split. */
export const ALWAYS = 'A';
/** The reduction has the token after some paths to the state, and may lack it after others. */
export const POTENTIAL = 'P';
/** The reduction does not have the token. */
export const NEVER = 'N';

/**
 * One of those letters for each reduction of an inadequacy. It is a string so that it can be a map's key. The shift
 * needs no letter, since every copy of a state has the same shifts.
 */
export type Contributions = string;

/** The winning action, or undefined if there is no action. `Dominance.resolve` says when it is the letters instead. */
type Outcome = Cell | Contributions | undefined;

/** The test for split stability tries every subset of the potential contributions. Past this many, it answers no. */
const MAX_POTENTIAL = 6;

/** The dominant contribution function of one inadequacy. It remembers its answers. */
export class Dominance {
  private readonly grammar: Grammar;
  private readonly switches: TableSwitches;
  private readonly inadequacy: Inadequacy;
  private readonly outcomes = new Map<Contributions, Outcome>();
  private readonly stabilities = new Map<Contributions, boolean>();

  constructor(grammar: Grammar, switches: TableSwitches, inadequacy: Inadequacy) {
    this.grammar = grammar;
    this.switches = switches;
    this.inadequacy = inadequacy;
  }

  /** The outcome when the reductions marked `ALWAYS` are present, and no others. */
  dominantContribution(contributions: Contributions): Outcome {
    if (!this.outcomes.has(contributions)) this.outcomes.set(contributions, this.resolve(contributions));
    return this.outcomes.get(contributions);
  }

  /** Whether the outcome is the same whichever potential contributions are present, so that no split can change it. */
  isSplitStable(contributions: Contributions): boolean {
    let stable = this.stabilities.get(contributions);
    if (stable === undefined) {
      stable = this.trySubsets(contributions);
      this.stabilities.set(contributions, stable);
    }
    return stable;
  }

  private trySubsets(contributions: Contributions): boolean {
    const potential = contributions.split(POTENTIAL).length - 1;
    if (potential === 0) return true;
    if (potential > MAX_POTENTIAL) return false;
    // With the first potential contribution and without it, both cases must be stable and must agree.
    const cases = [contributions.replace(POTENTIAL, ALWAYS), contributions.replace(POTENTIAL, NEVER)];
    const [one, other] = cases.map((each) => this.dominantContribution(each.replaceAll(POTENTIAL, NEVER)));
    return one === other && cases.every((each) => this.isSplitStable(each));
  }

  private resolve(contributions: Contributions): Outcome {
    const reductions = this.inadequacy.reductions.filter((_, index) => contributions[index] === ALWAYS);
    if (reductions.length === 0) return this.inadequacy.shift;
    const log: Resolution[] = [];
    const cell = resolve(this.grammar, this.switches, { ...this.inadequacy, reductions }, log);
    // IELR(1) merges two states that have the same outcome, and relies on the merged state having it too. That can
    // fail in jison's order: if two different reductions each empty the cell by `%nonassoc`, then in the merged state
    // the second refills it. So there the outcome is the letters, which are equal only for the same reductions.
    const refills = this.switches.reduceReduceWinner === 'first-item' && log.some(({ chosen }) => chosen === FORBIDDEN);
    return refills ? contributions : cell;
  }
}
