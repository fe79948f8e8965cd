// A DFA with a column for each of the 65,536 code units would be huge, and most of its columns would be equal. So the
// units are partitioned into classes that no pattern tells apart, and the DFA has a column for each class. With the
// patterns `[a-z]+` and `if`, the classes are `i`, `f`, the other letters, and everything else.
//
// The bounds of all labels cut the units into ranges. The ranges start in one block, and each label then splits every
// block into the part that it covers and the rest.
import { UNIT_LIMIT } from '../characters/char-set';
import { Overflow } from './budget';
import { NO_UNIT } from './closures';
import type { Label } from './nfa';
import { END_CLASS } from './scanner';

/** The limit on the ranges that the labels cover, summed over all labels. Many wide labels make that sum quadratic. */
const MAX_COVERAGE = 2_000_000;

/** A coarser partition for just a few labels: the classes that those labels do not tell apart form a group. */
export interface Grouping {
  /** For each class. */
  groupOf: Int32Array;
  /** For each group, a unit in it and its number of classes. */
  samples: number[];
  sizes: number[];
}

/**
 * Splits every block into the listed members and the rest. New blocks are numbered from `firstFree`, and the result is
 * the next free number.
 */
function refine(blockOf: Int32Array, members: number[], firstFree: number): number {
  const moved = new Map<number, number>();
  for (const member of members) {
    let block = moved.get(blockOf[member]);
    if (block === undefined) {
      block = firstFree + moved.size;
      moved.set(blockOf[member], block);
    }
    blockOf[member] = block;
  }
  return firstFree + moved.size;
}

/** Numbers the blocks from 0 in order of appearance, and returns the first member of each. */
function renumber(blockOf: Int32Array): number[] {
  const numbers = new Map<number, number>();
  const firstMembers: number[] = [];
  for (let member = 0; member < blockOf.length; member++) {
    let block = numbers.get(blockOf[member]);
    if (block === undefined) {
      block = firstMembers.push(member) - 1;
      numbers.set(blockOf[member], block);
    }
    blockOf[member] = block;
  }
  return firstMembers;
}

/** The code units, in the fewest classes such that each label is made of whole classes. */
export class Alphabet {
  readonly rangeStarts: number[];
  readonly rangeClasses: number[];
  /** A unit of each class. */
  readonly samples: number[];
  private readonly rangeAt = new Map<number, number>();
  private readonly labelClasses = new Map<Label, number[]>();
  private readonly groupings = new Map<string, Grouping>();

  constructor(labels: Label[]) {
    const bounds = new Set([0, UNIT_LIMIT]);
    for (const { set } of labels) for (const bound of set) bounds.add(bound);
    const sorted = Array.from(new Int32Array(bounds).sort());
    for (let range = 0; range < sorted.length; range++) this.rangeAt.set(sorted[range], range);
    this.rangeStarts = sorted.slice(0, -1);

    const blockOf = new Int32Array(this.rangeStarts.length);
    let firstFree = 1;
    let coverage = 0;
    for (const label of labels) {
      const ranges = this.rangesOf(label);
      coverage += ranges.length;
      if (coverage > MAX_COVERAGE) throw new Overflow('size', []);
      firstFree = refine(blockOf, ranges, firstFree);
    }
    this.samples = [NO_UNIT, ...renumber(blockOf).map((range) => this.rangeStarts[range])];
    this.rangeClasses = Array.from(blockOf, (block) => END_CLASS + 1 + block);
  }

  classesOf(label: Label): number[] {
    let classes = this.labelClasses.get(label);
    if (!classes) {
      classes = [...new Set(this.rangesOf(label).map((range) => this.rangeClasses[range]))];
      this.labelClasses.set(label, classes);
    }
    return classes;
  }

  /** A state's threads read few labels, so it is enough to follow one unit of each group, and not of each class. */
  groupBy(labels: Label[]): Grouping {
    let key = '';
    for (let i = 0; i < labels.length; i++) key += `${labels[i].id},`;
    let grouping = this.groupings.get(key);
    if (!grouping) {
      const groupOf = new Int32Array(this.samples.length);
      let firstFree = 1;
      for (const label of labels) firstFree = refine(groupOf, this.classesOf(label), firstFree);
      const samples = renumber(groupOf).map((member) => this.samples[member]);
      const sizes = samples.map(() => 0);
      for (let i = 0; i < groupOf.length; i++) sizes[groupOf[i]]++;
      grouping = { groupOf, samples, sizes };
      this.groupings.set(key, grouping);
    }
    return grouping;
  }

  private rangesOf({ set }: Label): number[] {
    const ranges: number[] = [];
    for (let i = 0; i < set.length; i += 2) {
      const end = this.rangeAt.get(set[i + 1]) as number;
      for (let range = this.rangeAt.get(set[i]) as number; range < end; range++) ranges.push(range);
    }
    return ranges;
  }
}
