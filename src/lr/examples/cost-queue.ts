/** A priority queue for small whole costs that never fall below that of the last entry taken. */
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
