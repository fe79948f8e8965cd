// Canonical LR(1) (Knuth, "On the translation of languages from left to right", 1965).
//
// The textbook builds these states from items that carry lookaheads. Their cores are the LR(0) states, which are known
// by now. So this walks the LR(0) automaton, carries the kernel items' lookaheads along each transition, and makes a
// copy of a state for each different set of them that arrives.
import type { Analysis } from './analysis';
import type { State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import { type Isocore, numberIsocores } from './isocores';
import { checkLimit, checkStateCount } from './limits';
import { Pool } from './pool';
import { Propagation } from './propagation';
import type { StateId } from './table';

const ADVICE = '`-p ielr` parses exactly as canonical LR(1) does, with about as few states as LALR(1).';

export function splitCanonically(analysis: Analysis, cores: State[]): State[] {
  const propagation = new Propagation(analysis, cores);
  const pool = new Pool();
  const isocores: Isocore[] = [];
  const isocoresByHash = new Map<number, number[]>();

  /** The index of the isocore with these lookaheads, which is added if it is new. */
  function isocoreOf(core: StateId, lookaheads: BitMatrix): number {
    const hash = lookaheads.hash() ^ core;
    let candidates = isocoresByHash.get(hash);
    if (!candidates) {
      candidates = [];
      isocoresByHash.set(hash, candidates);
    }
    for (const id of candidates) {
      if (isocores[id].core === core && isocores[id].lookaheads.equals(lookaheads)) return id;
    }
    candidates.push(isocores.length);
    return isocores.push({ core, lookaheads: lookaheads.copy(), targets: pool.take(cores[core].targets.length) }) - 1;
  }

  for (const entry of analysis.items.initial.keys()) isocoreOf(entry, analysis.tokenSets(1));
  let itemsSeen = 0;
  for (const { core, lookaheads, targets } of isocores) {
    cores[core].targets.forEach((successor, index) => {
      targets[index] = isocoreOf(successor, propagation.propagate(core, lookaheads, successor));
      itemsSeen += cores[successor].kernel.length;
    });
    checkLimit(analysis.grammar, 'items in all states', itemsSeen, ADVICE);
    checkStateCount(analysis.grammar, isocores.length, ADVICE);
  }
  return numberIsocores(analysis.items, cores, isocores);
}
