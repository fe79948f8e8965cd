import type { BitMatrix } from './bit-matrix';

const FINISHED = 0x7fffffff;

/** Constraints of the form "this row includes that row" over a matrix of sets. */
export class Inclusions {
  /** For each row, where its list starts in `edges`, or 0. */
  private readonly heads: Int32Array;
  /** Pairs of an included row and the place of the list's next pair. */
  private edges = new Int32Array(256);
  private size = 2;

  constructor(rows: number) {
    this.heads = new Int32Array(rows);
  }

  add(row: number, included: number): void {
    const at = this.size;
    if (at === this.edges.length) {
      const larger = new Int32Array(at * 4);
      larger.set(this.edges);
      this.edges = larger;
    }
    this.edges[at] = included;
    this.edges[at + 1] = this.heads[row];
    this.heads[row] = at;
    this.size = at + 2;
  }

  /**
   * Grows the rows to the least sets that meet the constraints, which it uses up. This is the Digraph procedure of
   * DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982), with an explicit stack.
   */
  solve(sets: BitMatrix): void {
    const { heads, edges } = this;
    const lowest = new Int32Array(heads.length);
    const open = new Int32Array(heads.length + 1);
    const path = new Int32Array(heads.length);

    // `open` holds, from index 1, the rows whose component is not complete; `path` holds indices into it.
    const traverse = (root: number): void => {
      let height = 1;
      let depth = 0;
      open[1] = root;
      lowest[root] = path[0] = 1;
      while (depth >= 0) {
        const place = path[depth];
        const row = open[place];
        let edge = heads[row];
        for (; edge !== 0; edge = edges[edge + 1]) {
          const other = edges[edge];
          if (lowest[other] === 0) break;
          if (lowest[other] < lowest[row]) lowest[row] = lowest[other];
          sets.addRow(row, sets, other);
        }
        heads[row] = edge;
        if (edge !== 0) {
          open[++height] = edges[edge];
          lowest[edges[edge]] = path[++depth] = height;
          continue;
        }
        depth--;
        if (lowest[row] !== place) continue;
        for (; height >= place; height--) {
          lowest[open[height]] = FINISHED;
          if (height > place) sets.addRow(open[height], sets, row);
        }
      }
    };
    for (let row = 0; row < heads.length; row++) if (lowest[row] === 0) traverse(row);
  }
}
