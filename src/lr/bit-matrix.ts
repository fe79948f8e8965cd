// Sets of tokens. Computing lookaheads is mostly taking unions of such sets, tens of thousands of them, so each is a
// row of bits and all the rows share one typed array. A union then handles 32 tokens in a step and allocates nothing.

/** A list of sets of small integers. Each set is a row, and its members are columns. */
export class BitMatrix {
  /** The length of a row, in 32-bit words. */
  readonly words: number;
  readonly bits: Int32Array;

  constructor(rows: number, columns: number) {
    this.words = (columns + 31) >> 5;
    this.bits = new Int32Array(rows * this.words);
  }

  has(row: number, column: number): boolean {
    // `<<` takes its count modulo 32.
    return (this.bits[row * this.words + (column >> 5)] & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    this.bits[row * this.words + (column >> 5)] |= 1 << column;
  }

  /** Adds the members of a row of another matrix, which must be no wider than this one. */
  addRow(row: number, other: BitMatrix, otherRow: number): void {
    const { bits } = this;
    const { bits: otherBits, words } = other;
    let to = row * this.words;
    for (let from = otherRow * words, end = from + words; from < end; from++) bits[to++] |= otherBits[from];
  }

  /** Whether a row shares a member with a row of a matrix of the same width. */
  intersects(row: number, other: BitMatrix, otherRow: number): boolean {
    const { bits, words } = this;
    for (let word = 0; word < words; word++) {
      if (bits[row * words + word] & other.bits[otherRow * words + word]) return true;
    }
    return false;
  }

  /** A row's members, in ascending order. */
  columns(row: number): number[] {
    const { bits, words } = this;
    const columns: number[] = [];
    for (let word = 0; word < words; word++) {
      // `rest & -rest` is the lowest bit that is set, and `rest &= rest - 1` clears it.
      for (let rest = bits[row * words + word]; rest !== 0; rest &= rest - 1) {
        columns.push(word * 32 + 31 - Math.clz32(rest & -rest));
      }
    }
    return columns;
  }

  /** Equal rows have equal hashes. */
  hashRow(row: number): number {
    return hashWords(this.bits, row * this.words, (row + 1) * this.words);
  }

  rowsAreEqual(row: number, otherRow: number): boolean {
    const { bits, words } = this;
    for (let word = 0; word < words; word++) {
      if (bits[row * words + word] !== bits[otherRow * words + word]) return false;
    }
    return true;
  }

  // The methods below work on all rows at once. `other` must have the same shape as this matrix.

  copy(): BitMatrix {
    const copy = new BitMatrix(this.bits.length / this.words, this.words * 32);
    copy.bits.set(this.bits);
    return copy;
  }

  clear(): void {
    this.bits.fill(0);
  }

  hash(): number {
    return hashWords(this.bits, 0, this.bits.length);
  }

  equals({ bits: others }: BitMatrix): boolean {
    const { bits } = this;
    for (let at = 0; at < bits.length; at++) if (bits[at] !== others[at]) return false;
    return true;
  }

  includes({ bits: others }: BitMatrix): boolean {
    const { bits } = this;
    for (let at = 0; at < bits.length; at++) if ((others[at] & ~bits[at]) !== 0) return false;
    return true;
  }

  addAll({ bits: others }: BitMatrix): void {
    const { bits } = this;
    for (let at = 0; at < bits.length; at++) bits[at] |= others[at];
  }

  keepOnly({ bits: others }: BitMatrix): void {
    const { bits } = this;
    for (let at = 0; at < bits.length; at++) bits[at] &= others[at];
  }
}

function hashWords(bits: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ bits[at], 0x2c1b3c6d);
  return hash;
}
