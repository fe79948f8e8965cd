import type { TableSwitches } from '../dialect';
import type { Analysis } from './analysis';
import { annotate, turnoutOf } from './annotations';
import type { State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import { Flow } from './flow';
import { type Isocore, numberIsocores } from './isocores';
import type { ItemLookaheads } from './lalr';
import { checkStateCount } from './limits';
import type { StateId } from './table';

/**
 * Splits LR(0) states only where merging them would change an action of the canonical LR(1) parser, and returns
 * `cores` itself if that is nowhere. Phase 3 of Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1)
 * parser tables for non-LR(1) grammars with conflict resolution" (2010).
 */
export function splitInadequate(
  analysis: Analysis,
  switches: TableSwitches,
  cores: State[],
  lalr: ItemLookaheads,
): State[] {
  const flow = new Flow(analysis, cores);
  const annotations = annotate(analysis, switches, cores, lalr, flow);

  // Isocores carry only the lookaheads that an annotation asks about.
  const noLookaheads = analysis.tokenSets(cores.reduce((most, { kernel }) => Math.max(most, kernel.length), 0));
  const filters = annotations.map((list, core) => {
    if (list.length === 0) return undefined;
    const filter = analysis.tokenSets(cores[core].kernel.length);
    for (const { columns, conditions } of list) {
      for (const row of conditions.flat()) if (row !== 'always') for (const column of columns) filter.add(row, column);
    }
    return filter;
  });

  // Each core starts as its own first isocore, which takes the first lookaheads that arrive.
  const isocores: Isocore[] = cores.map(({ targets }, core) => ({
    core,
    lookaheads: noLookaheads,
    targets: targets.slice(),
  }));
  const isocoresOfCore: number[][] = cores.map(() => []);
  const pending = new Set(isocores.keys());

  function isCompatible({ core, lookaheads }: Isocore, arriving: BitMatrix): boolean {
    if (includes(lookaheads, arriving) && includes(arriving, lookaheads)) return true;
    for (const annotation of annotations[core]) {
      for (const column of annotation.columns) {
        const ours = annotation.rivalry.outcome(turnoutOf(annotation, column, lookaheads));
        const theirs = annotation.rivalry.outcome(turnoutOf(annotation, column, arriving));
        if (ours !== theirs && ours !== undefined && theirs !== undefined) return false;
      }
    }
    return true;
  }

  function place(core: StateId, arriving: BitMatrix): number {
    const siblings = isocoresOfCore[core];
    let id = siblings.find((sibling) => isCompatible(isocores[sibling], arriving));
    if (id === undefined) {
      id = siblings.length === 0 ? core : isocores.length;
      isocores[id] = { core, lookaheads: arriving, targets: cores[core].targets.slice() };
      siblings.push(id);
      checkStateCount(analysis.grammar, isocores.length);
    } else {
      const { lookaheads } = isocores[id];
      if (includes(lookaheads, arriving)) return id;
      for (let at = 0; at < arriving.bits.length; at++) lookaheads.bits[at] |= arriving.bits[at];
    }
    pending.add(id);
    return id;
  }

  // States come after the one that first leads to them, so each has lookaheads by its turn.
  for (const id of pending) {
    pending.delete(id);
    const { core, lookaheads, targets } = isocores[id];
    cores[core].targets.forEach((successor, index) => {
      const filter = filters[successor];
      if (!filter) return;
      const arriving = flow.advance(core, lookaheads, successor);
      for (let at = 0; at < filter.bits.length; at++) arriving.bits[at] &= filter.bits[at];
      targets[index] = place(successor, arriving);
    });
  }
  return isocores.length === cores.length ? cores : numberIsocores(analysis.items, cores, isocores);
}

function includes({ bits }: BitMatrix, { bits: others }: BitMatrix): boolean {
  for (let at = 0; at < others.length; at++) if ((others[at] & ~bits[at]) !== 0) return false;
  return true;
}
