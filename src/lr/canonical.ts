import type { Analysis } from './analysis';
import type { State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import { Flow } from './flow';
import { type Isocore, numberIsocores } from './isocores';
import { checkLimit, checkStateCount } from './limits';
import { Pool } from './pool';
import type { StateId } from './table';

const ADVICE = '`-p ielr` parses exactly as canonical LR(1) does, with about as few states as LALR(1).';

/** Canonical LR(1) (Knuth, 1965): a copy of an LR(0) state for each choice of lookaheads that reaches it. */
export function splitCanonically(analysis: Analysis, cores: State[]): State[] {
  const flow = new Flow(analysis, cores);
  const pool = new Pool();
  const isocores: Isocore[] = [];
  const isocoresByHash = new Map<number, number[]>();

  function intern(core: StateId, lookaheads: BitMatrix): number {
    const { bits } = lookaheads;
    let hash = core;
    for (let at = 0; at < bits.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ bits[at], 0x2c1b3c6d);
    let candidates = isocoresByHash.get(hash);
    if (!candidates) {
      candidates = [];
      isocoresByHash.set(hash, candidates);
    }
    for (const id of candidates) {
      if (isocores[id].core === core && sameWords(isocores[id].lookaheads.bits, bits)) return id;
    }
    candidates.push(isocores.length);
    return isocores.push({ core, lookaheads, targets: pool.take(cores[core].targets.length) }) - 1;
  }

  for (const entry of analysis.items.initial.keys()) intern(entry, analysis.tokenSets(1));
  let itemsSeen = 0;
  for (const { core, lookaheads, targets } of isocores) {
    cores[core].targets.forEach((successor, index) => {
      targets[index] = intern(successor, flow.advance(core, lookaheads, successor));
      itemsSeen += cores[successor].kernel.length;
    });
    checkLimit(analysis.grammar, 'items in all states', itemsSeen, ADVICE);
    checkStateCount(analysis.grammar, isocores.length, ADVICE);
  }
  return numberIsocores(analysis.items, cores, isocores);
}

function sameWords(a: Int32Array, b: Int32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
