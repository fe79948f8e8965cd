// The priority queue of the searches for examples. Their costs are small whole numbers, so a bucket for each cost is
// simpler and quicker than a heap (Dial's algorithm). It also keeps equal costs in order, which makes results repeat.
/** An entry must not cost less than the last one taken. */
export class CostQueue<Entry> {
  private readonly buckets: Entry[][] = [];
  private cheapest = 0;
  private taken = 0;

  add(cost: number, entry: Entry): void {
    this.buckets[cost] ??= [];
    this.buckets[cost].push(entry);
  }

  /** The cheapest entry, and of those the oldest. */
  take(): Entry | undefined {
    for (; this.cheapest < this.buckets.length; this.cheapest++) {
      const bucket = this.buckets[this.cheapest];
      if (bucket && this.taken < bucket.length) return bucket[this.taken++];
      this.taken = 0;
    }
    return undefined;
  }
}
