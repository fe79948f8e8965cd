// Phase 2 of IELR(1): finds the states whose lookaheads can decide an inadequacy. See `ielr.ts` for the paper.
//
// A reduction takes part in an inadequacy if its item has the token as a lookahead. The item either always has it, or
// gets it from kernel items of its state. Those get it from items of the states before, and so on. The search follows
// this chain backwards from each inadequacy and leaves an annotation on each state that it passes. It stops where the
// outcome no longer depends on the path.
import type { TableSwitches } from '../dialect';
import { END_SYMBOL } from '../grammar/grammar';
import type { Analysis } from './analysis';
import { predecessorsOf, type State, shiftedTokens, targetOf } from './automaton';
import type { BitMatrix } from './bit-matrix';
import { ALWAYS, type Contributions, Dominance, NEVER, POTENTIAL } from './dominance';
import type { ItemId } from './items';
import type { ItemLookaheads } from './lalr';
import { checkLimit } from './limits';
import type { Propagation } from './propagation';
import type { Inadequacy } from './resolve';
import { ACCEPT, type StateId } from './table';

/** A reduction has a token as a lookahead always, or else exactly when one of these items has it. */
type Condition<Item> = 'always' | Item[];

/**
 * How a state's kernel lookaheads decide inadequacies, in that state or in ones that it leads to. The paper has an
 * annotation for each inadequacy. Here those that differ only in their token share one, which saves most of the work.
 */
export interface Annotation {
  dominance: Dominance;
  /** The paper's contribution matrix: a condition for each reduction, with indices into the state's kernel. */
  conditions: Condition<number>[];
  /** The tokens of the inadequacies. */
  columns: Set<number>;
}

/** An annotation that is yet to be made for a state. Its conditions may name any of that state's items. */
interface Request {
  dominance: Dominance;
  conditions: Condition<ItemId>[];
  columns: number[];
}

/** The annotations of each LR(0) state. */
export function annotate(
  analysis: Analysis,
  switches: TableSwitches,
  cores: State[],
  lalr: ItemLookaheads,
  propagation: Propagation,
): Annotation[][] {
  const annotations: Annotation[][] = cores.map(() => []);
  const known = new Map<Dominance, Map<string, Annotation>>();
  const predecessors = predecessorsOf(cores);
  const pending = firstRequests(analysis, switches, cores, lalr);

  /** Restates a request in terms of the state's kernel, for the tokens whose outcome a split could still change. */
  function annotateState(core: StateId, { dominance, conditions, columns }: Request): void {
    const sources = conditions.map((items) => (items === 'always' ? items : propagation.sourcesOfAny(core, items)));
    const groups = new Map<Contributions, number[]>();
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      let contributions = '';
      for (let index = 0; index < sources.length; index++) {
        const source = sources[index];
        if (source === 'always' || source.spontaneous.has(0, column)) contributions += ALWAYS;
        else if (anyRowHas(lalr.sets, lalr.kernelRow(core, 0), source.kernelItems, column)) contributions += POTENTIAL;
        else contributions += NEVER;
      }
      if (dominance.isSplitStable(contributions)) continue;
      const group = groups.get(contributions);
      if (group) group.push(column);
      else groups.set(contributions, [column]);
    }
    groups.forEach((group, contributions) => {
      const onKernel = sources.map((source, index): Condition<number> => {
        if (source === 'always' || contributions[index] === ALWAYS) return 'always';
        return contributions[index] === POTENTIAL ? source.kernelItems : [];
      });
      record(core, dominance, onKernel, group);
    });
  }

  /** Adds an annotation, and passes on to the state's predecessors whatever part of it is new. */
  function record(core: StateId, dominance: Dominance, conditions: Condition<number>[], columns: number[]): void {
    const byKey = known.get(dominance) ?? new Map<string, Annotation>();
    known.set(dominance, byKey);
    const key = `${core} ${conditions.join(' ')}`;
    let annotation = byKey.get(key);
    if (!annotation) {
      annotation = { dominance, conditions, columns: new Set() };
      byKey.set(key, annotation);
      annotations[core].push(annotation);
    }
    const recorded = annotation.columns;
    const added = columns.filter((column) => !recorded.has(column));
    if (added.length === 0) return;
    for (const column of added) recorded.add(column);
    const { kernel } = cores[core];
    // In a predecessor, the same items have their dots one symbol earlier.
    const earlier = conditions.map((rows) => (rows === 'always' ? rows : rows.map((row) => kernel[row] - 1)));
    pending.push({ states: predecessors[core], request: { dominance, conditions: earlier, columns: added } });
  }

  let steps = 0;
  for (const { states, request } of pending) {
    for (let index = 0; index < states.length; index++) annotateState(states[index], request);
    steps += states.length * request.conditions.length;
    checkLimit(analysis.grammar, 'steps to find the states to split', steps);
  }
  return annotations;
}

/** Which reductions of an annotation have a token, in a state with these kernel lookaheads. */
export function contributionsOf({ conditions }: Annotation, column: number, lookaheads: BitMatrix): Contributions {
  let contributions = '';
  for (const rows of conditions) {
    contributions += rows === 'always' || anyRowHas(lookaheads, 0, rows, column) ? ALWAYS : NEVER;
  }
  return contributions;
}

/** `rows` are counted from `firstRow`. */
function anyRowHas(sets: BitMatrix, firstRow: number, rows: number[], column: number): boolean {
  for (let index = 0; index < rows.length; index++) if (sets.has(firstRow + rows[index], column)) return true;
  return false;
}

/** Where the search starts: the inadequacies of the LALR(1) table, each in its own state. */
function firstRequests(
  analysis: Analysis,
  switches: TableSwitches,
  cores: State[],
  lalr: ItemLookaheads,
): { states: StateId[]; request: Request }[] {
  const { grammar, items, columnOf } = analysis;
  const requests: { states: StateId[]; request: Request }[] = [];
  // Inadequacies share a `Dominance` where they can, because only then can they share annotations.
  const dominances = new Map<string, Dominance>();
  let ofSingleReduction: Dominance | undefined;
  cores.forEach((core, id) => {
    const latest = new Map<Dominance, Request>();
    for (const inadequacy of inadequaciesOf(analysis, lalr, core, id)) {
      const { shift, reductions, token } = inadequacy;
      // The outcome depends on the token only through its level, and only if there is a shift.
      const key = `${reductions} ${shift === undefined ? 'no shift' : grammar.symbols[token].precedence?.level}`;
      let dominance = dominances.get(key) ?? new Dominance(grammar, switches, inadequacy);
      dominances.set(key, dominance);
      if (reductions.length === 1) {
        // A single reduction that loses to the shift can be ignored. All others behave alike: the outcome is one thing
        // with the reduction and another without it.
        if (dominance.isSplitStable(POTENTIAL)) continue;
        ofSingleReduction ??= dominance;
        dominance = ofSingleReduction;
      }
      const conditions = reductions.map((production) => [items.last(production)]);
      let request = latest.get(dominance);
      if (request?.conditions[0][0] !== conditions[0][0]) {
        request = { dominance, conditions, columns: [] };
        latest.set(dominance, request);
        requests.push({ states: [id], request });
      }
      request.columns.push(columnOf[token]);
    }
  });
  return requests;
}

function inadequaciesOf(analysis: Analysis, lalr: ItemLookaheads, core: State, state: StateId): Inadequacy[] {
  const { reductions, symbols, accepts } = core;
  if (reductions.length === 0 || (reductions.length === 1 && symbols.length === 0 && !accepts)) return [];
  const rows = reductions.map((production) => lalr.rowOf(state, production));
  const taken = shiftedTokens(analysis, core);
  const takenTwice = analysis.tokenSets(1);
  for (const row of rows) {
    const overlap = analysis.tokenSets(1);
    overlap.addRow(0, lalr.sets, row);
    overlap.keepOnly(taken);
    takenTwice.addAll(overlap);
    taken.addRow(0, lalr.sets, row);
  }
  return analysis.tokensIn(takenTwice, 0).map((token) => {
    const target = accepts && token === END_SYMBOL ? ACCEPT : targetOf(core, token);
    return {
      state,
      token,
      shift: target,
      reductions: reductions.filter((_, index) => lalr.sets.has(rows[index], analysis.columnOf[token])),
    };
  });
}
