// Finds the state that has a given kernel. The LR(0) construction asks once for each transition, which in a large
// grammar is over 100,000 times for a few thousand states, so the lookup neither sorts a kernel nor makes a key of it.
import type { ItemId } from './items';
import type { StateId } from './table';

const NO_STATE = -1;

/** The kernels found so far. Two are the same if they have the same items, in any order. */
export class Kernels {
  /** By state. Each keeps the order of items that it had when it was first found. */
  readonly list: ItemId[][] = [];

  /** Most kernels are a single item, and are looked up by that item. */
  private readonly stateOfItem: Int32Array;
  private readonly statesByHash = new Map<number, StateId[]>();

  constructor(itemCount: number) {
    this.stateOfItem = new Int32Array(itemCount).fill(NO_STATE);
  }

  /** The state whose kernel is the first `size` of these items. A new kernel is copied, and gets the next number. */
  stateOf(items: ItemId[], size: number): StateId {
    if (size > 1) return this.stateOfSeveral(items.slice(0, size));
    const item = items[0];
    if (this.stateOfItem[item] === NO_STATE) this.stateOfItem[item] = this.add([item]);
    return this.stateOfItem[item];
  }

  private stateOfSeveral(kernel: ItemId[]): StateId {
    const hash = hashOf(kernel);
    const candidates = this.statesByHash.get(hash) ?? [];
    for (let index = 0; index < candidates.length; index++) {
      if (haveSameItems(this.list[candidates[index]], kernel)) return candidates[index];
    }
    const state = this.add(kernel);
    this.statesByHash.set(hash, [...candidates, state]);
    return state;
  }

  private add(kernel: ItemId[]): StateId {
    return this.list.push(kernel) - 1;
  }
}

/** A sum, so that order does not matter. Items are scrambled first, or kernels such as 1, 4 and 2, 3 would collide. */
function hashOf(kernel: ItemId[]): number {
  let hash = 0;
  for (let index = 0; index < kernel.length; index++) {
    const scrambled = Math.imul(kernel[index], 0x2c1b3c6d);
    hash = (hash + (scrambled ^ (scrambled >> 15))) & 0x3fffffff;
  }
  return hash;
}

function haveSameItems(one: ItemId[], other: ItemId[]): boolean {
  if (one.length !== other.length) return false;
  // Equal kernels nearly always have the same order too.
  let index = 0;
  while (index < one.length && one[index] === other[index]) index++;
  if (index === one.length) return true;
  const items = new Set(one);
  return other.every((item) => items.has(item));
}
