import type { TableSwitches } from '../dialect';
import { END_SYMBOL } from '../grammar/grammar';
import type { Analysis } from './analysis';
import { predecessorsOf, type State, targetOf } from './automaton';
import type { BitMatrix } from './bit-matrix';
import type { Flow } from './flow';
import type { ItemId } from './items';
import type { ItemLookaheads } from './lalr';
import { checkLimit } from './limits';
import { Rivalry, type Turnout } from './rivalry';
import type { Contest } from './settle';
import { ACCEPT, type StateId } from './table';

/** A reduction has a token as a lookahead always, or when one of these kernel items has it. */
type Condition<Item> = 'always' | Item[];

/**
 * Says how the kernel lookaheads of a state decide contested cells, in that state or ones that it leads to. The paper
 * has an annotation for each cell; here the cells that would have like ones share it, which saves most of the work.
 */
export interface Annotation {
  rivalry: Rivalry;
  /** One for each of the rivalry's reductions, with indices into the kernel. */
  conditions: Condition<number>[];
  /** The tokens of the cells. */
  columns: Set<number>;
}

/** Cells to trace into a state, given the items there that would pass their tokens on. */
interface Trace {
  rivalry: Rivalry;
  conditions: Condition<ItemId>[];
  columns: number[];
}

/** Phase 2 of IELR(1): traces each contested cell of the LALR(1) table back to the states that influence it. */
export function annotate(
  analysis: Analysis,
  switches: TableSwitches,
  cores: State[],
  lalr: ItemLookaheads,
  flow: Flow,
): Annotation[][] {
  const annotations: Annotation[][] = cores.map(() => []);
  const known = new Map<Rivalry, Map<string, Annotation>>();
  const predecessors = predecessorsOf(cores);
  const pending: { into: StateId[]; trace: Trace }[] = [];

  function record(core: StateId, rivalry: Rivalry, conditions: Condition<number>[], columns: number[]): void {
    const byKey = known.get(rivalry) ?? new Map<string, Annotation>();
    known.set(rivalry, byKey);
    const key = `${core} ${conditions.join(' ')}`;
    const annotation = byKey.get(key) ?? { rivalry, conditions, columns: new Set() };
    if (annotation.columns.size === 0) {
      byKey.set(key, annotation);
      annotations[core].push(annotation);
    }
    const added = columns.filter((column) => !annotation.columns.has(column));
    if (added.length === 0) return;
    for (const column of added) annotation.columns.add(column);
    const { kernel } = cores[core];
    const earlier = conditions.map((rows) => (rows === 'always' ? rows : rows.map((row) => kernel[row] - 1)));
    pending.push({ into: predecessors[core], trace: { rivalry, conditions: earlier, columns: added } });
  }

  function follow(core: StateId, { rivalry, conditions, columns }: Trace): void {
    const origins = conditions.map((items) => (items === 'always' ? items : flow.originOfAny(core, items)));
    const byTurnout = new Map<Turnout, number[]>();
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      let turnout = '';
      for (let index = 0; index < origins.length; index++) {
        const origin = origins[index];
        if (origin === 'always' || origin.always.has(0, column)) turnout += 'y';
        else turnout += hasAny(lalr.sets, lalr.kernelRow(core, 0), origin.inherits, column) ? '?' : 'n';
      }
      if (rivalry.isSplitStable(turnout)) continue;
      const group = byTurnout.get(turnout);
      if (group) group.push(column);
      else byTurnout.set(turnout, [column]);
    }
    byTurnout.forEach((group, turnout) => {
      const needs = origins.map((origin, index): Condition<number> => {
        if (origin === 'always' || turnout[index] === 'y') return 'always';
        return turnout[index] === '?' ? origin.inherits : [];
      });
      record(core, rivalry, needs, group);
    });
  }

  const { grammar, items, columnOf } = analysis;
  const rivalries = new Map<string, Rivalry>();
  cores.forEach((core, id) => {
    const traces = new Map<Rivalry, Trace>();
    for (const contest of contestsIn(analysis, lalr, core, id)) {
      const { shift, reductions, token } = contest;
      const kind = `${reductions} ${shift === undefined ? 'alone' : grammar.symbols[token].precedence?.level}`;
      let rivalry = rivalries.get(kind) ?? new Rivalry(grammar, switches, contest);
      rivalries.set(kind, rivalry);
      if (reductions.length === 1) {
        // All that matters of a lone reduction that beats the shift is whether it takes part.
        if (rivalry.isSplitStable('?')) continue;
        rivalry = rivalries.get('lone') ?? rivalry;
        rivalries.set('lone', rivalry);
      }
      const conditions = reductions.map((production) => [items.last(production)]);
      const trace = traces.get(rivalry);
      if (trace?.conditions[0][0] === conditions[0][0]) trace.columns.push(columnOf[token]);
      else {
        const started = { rivalry, conditions, columns: [columnOf[token]] };
        traces.set(rivalry, started);
        pending.push({ into: [id], trace: started });
      }
    }
  });

  let steps = 0;
  for (const { into, trace } of pending) {
    for (let index = 0; index < into.length; index++) follow(into[index], trace);
    steps += into.length * trace.conditions.length;
    checkLimit(grammar, 'steps to find the states to split', steps);
  }
  return annotations;
}

/** Which reductions of an annotation take part for a token, in a state with these kernel lookaheads. */
export function turnoutOf({ conditions }: Annotation, column: number, lookaheads: BitMatrix): Turnout {
  let turnout = '';
  for (const rows of conditions) turnout += rows === 'always' || hasAny(lookaheads, 0, rows, column) ? 'y' : 'n';
  return turnout;
}

function hasAny(sets: BitMatrix, base: number, rows: number[], column: number): boolean {
  for (let index = 0; index < rows.length; index++) if (sets.has(base + rows[index], column)) return true;
  return false;
}

function contestsIn(analysis: Analysis, lalr: ItemLookaheads, core: State, state: StateId): Contest[] {
  const { reductions, symbols, accepts } = core;
  if (reductions.length === 0 || (reductions.length === 1 && symbols.length === 0 && !accepts)) return [];
  const { columnOf } = analysis;
  const { bits, words } = lalr.sets;
  const rows = reductions.map((production) => lalr.rowOf(state, production));
  // Row 0 gathers the tokens with one action, and row 1 those with more.
  const taken = analysis.tokenSets(2);
  if (accepts) taken.add(0, columnOf[END_SYMBOL]);
  for (let at = 0; at < symbols.length; at++) if (columnOf[symbols[at]] >= 0) taken.add(0, columnOf[symbols[at]]);
  for (const row of rows) {
    for (let word = 0; word < words; word++) taken.bits[words + word] |= taken.bits[word] & bits[row * words + word];
    taken.addRow(0, lalr.sets, row);
  }
  return analysis.tokensIn(taken, 1).map((token) => {
    const target = targetOf(core, token);
    return {
      state,
      token,
      shift: accepts && token === END_SYMBOL ? ACCEPT : target < 0 ? undefined : target,
      reductions: reductions.filter((_, index) => lalr.sets.has(rows[index], columnOf[token])),
    };
  });
}
