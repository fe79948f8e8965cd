/** Many sets of small integers in one typed array, a row for each. */
export class BitMatrix {
  readonly words: number;
  readonly bits: Int32Array;

  constructor(rows: number, columns: number) {
    this.words = (columns + 31) >> 5;
    this.bits = new Int32Array(rows * this.words);
  }

  has(row: number, column: number): boolean {
    return (this.bits[row * this.words + (column >> 5)] & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    this.bits[row * this.words + (column >> 5)] |= 1 << column;
  }

  /** Adds a row of a matrix that is no wider than this one. */
  addRow(row: number, other: BitMatrix, otherRow: number): void {
    const { bits } = this;
    const { bits: otherBits, words } = other;
    let to = row * this.words;
    for (let from = otherRow * words, end = from + words; from < end; from++) bits[to++] |= otherBits[from];
  }

  /** Whether a row shares a member with a row of a matrix of the same width. */
  meets(row: number, other: BitMatrix, otherRow: number): boolean {
    const { bits, words } = this;
    for (let word = 0; word < words; word++)
      if (bits[row * words + word] & other.bits[otherRow * words + word]) return true;
    return false;
  }

  /** A row's members, in ascending order. */
  columns(row: number): number[] {
    const { bits, words } = this;
    const columns: number[] = [];
    for (let word = 0; word < words; word++) {
      for (let rest = bits[row * words + word]; rest !== 0; rest &= rest - 1) {
        columns.push(word * 32 + 31 - Math.clz32(rest & -rest));
      }
    }
    return columns;
  }
}
