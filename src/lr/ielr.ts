// IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
// grammars with conflict resolution" (2010). Its parser acts as the canonical LR(1) parser does, with hardly more
// states than LALR(1).
//
// LALR(1) shares one state among all the paths that reach the same items, and so unites their lookaheads. Mostly that
// is harmless, but not in
//
//     s: A p X | A q Y | B p Y | B q X ;   p: N ;   q: N ;
//
// After `A N`, the token X calls for `p: N`, and after `B N` it calls for `q: N`. The shared state has both actions in
// that cell. The paper calls a cell with several actions an inadequacy, and removes those that sharing causes:
//
//     phases 0 and 1   compute the LALR(1) lookaheads and where they come from    lalr.ts, propagation.ts
//     phase 2          annotate the states whose lookaheads decide an inadequacy  annotations.ts, dominance.ts
//     phase 3          split those states where their paths disagree              this file
//     phases 4 and 5   compute the lookaheads again, and resolve what remains     lalr.ts, resolve.ts
import type { TableSwitches } from '../dialect';
import type { Analysis } from './analysis';
import { type Annotation, annotate, contributionsOf } from './annotations';
import type { State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import { type Isocore, numberIsocores } from './isocores';
import type { ItemLookaheads } from './lalr';
import { checkStateCount } from './limits';
import { Propagation } from './propagation';
import type { StateId } from './table';

/** Splits the LR(0) states where sharing one would change an action. Returns `cores` itself if none needs it. */
export function splitInadequate(
  analysis: Analysis,
  switches: TableSwitches,
  cores: State[],
  lalr: ItemLookaheads,
): State[] {
  const propagation = new Propagation(analysis, cores);
  const annotations = annotate(analysis, switches, cores, lalr, propagation);
  const filters = annotations.map((list, core) => lookaheadFilter(analysis, cores[core], list));

  // At first each core is its own only isocore, and has no lookaheads.
  const noLookaheads = analysis.tokenSets(cores.reduce((most, { kernel }) => Math.max(most, kernel.length), 0));
  const isocores: Isocore[] = cores.map(({ targets }, core) => ({
    core,
    lookaheads: noLookaheads,
    targets: targets.slice(),
  }));
  /** For each core, the isocores that some lookaheads have reached. */
  const reached: number[][] = cores.map(() => []);
  /** The isocores that have yet to pass their lookaheads on. */
  const pending = new Set(isocores.keys());

  /** Merges lookaheads into the first compatible isocore, or else into a new one. Returns its index. */
  function mergeOrSplit(core: StateId, arriving: BitMatrix): number {
    let id = reached[core].find((each) => areCompatible(annotations[core], isocores[each].lookaheads, arriving));
    if (id === undefined) {
      id = reached[core].length === 0 ? core : isocores.length;
      isocores[id] = { core, lookaheads: arriving.copy(), targets: cores[core].targets.slice() };
      reached[core].push(id);
      checkStateCount(analysis.grammar, isocores.length);
    } else {
      if (isocores[id].lookaheads.includes(arriving)) return id;
      isocores[id].lookaheads.addAll(arriving);
    }
    pending.add(id);
    return id;
  }

  // A state is numbered after the first state that leads to it, so it has lookaheads by the time that its turn comes.
  for (const id of pending) {
    pending.delete(id);
    const { core, lookaheads, targets } = isocores[id];
    cores[core].targets.forEach((successor, index) => {
      const filter = filters[successor];
      if (!filter) return;
      const arriving = propagation.propagate(core, lookaheads, successor);
      arriving.keepOnly(filter);
      targets[index] = mergeOrSplit(successor, arriving);
    });
  }
  return isocores.length === cores.length ? cores : numberIsocores(analysis.items, cores, isocores);
}

/**
 * For each kernel item, the tokens that the state's annotations ask about. Isocores keep only those. A state without
 * annotations has no filter, and is never split.
 */
function lookaheadFilter(analysis: Analysis, { kernel }: State, annotations: Annotation[]): BitMatrix | undefined {
  if (annotations.length === 0) return undefined;
  const filter = analysis.tokenSets(kernel.length);
  for (const { columns, conditions } of annotations) {
    for (const row of conditions.flat()) if (row !== 'always') for (const column of columns) filter.add(row, column);
  }
  return filter;
}

/**
 * Whether two sets of kernel lookaheads may share a state: for each inadequacy they choose the same action, or one of
 * them has no action there. That one then reduces before it meets its syntax error, as LALR(1) parsers do anyway.
 */
function areCompatible(annotations: Annotation[], ours: BitMatrix, theirs: BitMatrix): boolean {
  if (ours.equals(theirs)) return true;
  for (const annotation of annotations) {
    for (const column of annotation.columns) {
      const one = annotation.dominance.dominantContribution(contributionsOf(annotation, column, ours));
      const other = annotation.dominance.dominantContribution(contributionsOf(annotation, column, theirs));
      if (one !== other && one !== undefined && other !== undefined) return false;
    }
  }
  return true;
}
