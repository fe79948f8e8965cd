// Finds the states of a DFA that no input tells apart, by partition refinement.
//
// States start in one block if they report the same match. Each round then splits blocks by the blocks that their
// states go to, as in Moore's algorithm, but it looks only at states with a successor that has just changed its block.
// The largest part of a block keeps its number, so a state changes block at most log n times (Hopcroft, "An n log n
// algorithm for minimizing states in a finite automaton", 1971).
import type { RawDfa } from './determinize';

class Refinement {
  readonly blockOf: Int32Array;
  private readonly dfa: RawDfa;
  private readonly blocks: Set<number>[] = [];
  private readonly predecessors: number[][];
  /** The states to examine in the next round. */
  private unsettled = new Set<number>();

  constructor(dfa: RawDfa) {
    const { successors, acceptedRule, lookahead } = dfa;
    this.dfa = dfa;
    this.blockOf = new Int32Array(successors.length);
    this.predecessors = successors.map(() => []);
    const byMatch = new Map<number, number>();
    for (let state = 0; state < successors.length; state++) {
      const targets = successors[state];
      for (let i = 0; i < targets.length; i++) this.predecessors[targets[i]].push(state);
      const match = acceptedRule[state] + lookahead[state] * 2 ** 20;
      let block = byMatch.get(match);
      if (block === undefined) {
        block = this.blocks.push(new Set()) - 1;
        byMatch.set(match, block);
      }
      this.blockOf[state] = block;
      this.blocks[block].add(state);
      this.unsettled.add(state);
    }
    while (this.unsettled.size > 0) this.round();
  }

  private round(): void {
    const examined = this.unsettled;
    this.unsettled = new Set();
    const partsByBlock = new Map<number, number[][]>();
    const partsByHash = new Map<number, number[]>();
    examined.forEach((state) => {
      const block = this.blockOf[state];
      if (this.blocks[block].size === 1) return;
      let hash = this.hash(state);
      let part = partsByHash.get(hash);
      while (part && !this.alike(state, part[0])) part = partsByHash.get(++hash);
      if (part) {
        part.push(state);
        return;
      }
      part = [state];
      partsByHash.set(hash, part);
      const parts = partsByBlock.get(block);
      if (parts) parts.push(part);
      else partsByBlock.set(block, [part]);
    });
    partsByBlock.forEach((parts, block) => {
      this.split(this.blocks[block], parts, examined);
    });
  }

  /** Moves all parts but the largest out of a block. The members that were not examined count as one more part. */
  private split(members: Set<number>, parts: number[][], examined: Set<number>): void {
    let largest = parts[0];
    let restSize = members.size;
    for (let i = 0; i < parts.length; i++) {
      restSize -= parts[i].length;
      if (parts[i].length > largest.length) largest = parts[i];
    }
    const restStays = restSize >= largest.length;
    if (!restStays && restSize > 0) parts.push([...members].filter((state) => !examined.has(state)));
    for (let i = 0; i < parts.length; i++) {
      if (restStays || parts[i] !== largest) this.moveOut(members, parts[i]);
    }
  }

  private moveOut(members: Set<number>, part: number[]): void {
    const block = this.blocks.push(new Set(part)) - 1;
    for (let i = 0; i < part.length; i++) {
      members.delete(part[i]);
      this.blockOf[part[i]] = block;
      const sources = this.predecessors[part[i]];
      for (let j = 0; j < sources.length; j++) this.unsettled.add(sources[j]);
    }
  }

  private hash(state: number): number {
    const { blockOf } = this;
    const { transitions, classCount } = this.dfa;
    let hash = blockOf[state];
    for (let i = state * classCount, end = i + classCount; i < end; i++) {
      hash = (hash * 31 + blockOf[transitions[i]]) & 0xffffff;
    }
    return hash;
  }

  private alike(a: number, b: number): boolean {
    const { blockOf } = this;
    const { transitions, classCount } = this.dfa;
    for (let i = 0; i < classCount; i++) {
      if (blockOf[transitions[a * classCount + i]] !== blockOf[transitions[b * classCount + i]]) return false;
    }
    return blockOf[a] === blockOf[b];
  }
}

/** A number for each state, equal for those that behave alike, and less than the count of states. */
export function equivalentStates(dfa: RawDfa): Int32Array {
  return new Refinement(dfa).blockOf;
}
