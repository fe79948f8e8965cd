// FIRST, FOLLOW and LALR(1) lookaheads are all defined in the same way: each set has some members of its own, and
// includes certain other sets. This module finds the least sets that meet such a definition.
//
// Repeating the unions until nothing changes would work, but may take many rounds. The Digraph procedure of DeRemer
// and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982), takes one union for each inclusion. It
// searches the graph of inclusions depth first, and finds its strongly connected components as Tarjan's algorithm
// does. The sets of one component include each other, so they are equal.
import type { BitMatrix } from './bit-matrix';

const NO_EDGE = 0;
const UNVISITED = 0;
const FINISHED = 0x7fffffff;

/** A graph over the rows of a matrix, in which an edge says "this row includes that row". */
export class Inclusions {
  // A large grammar has hundreds of thousands of edges, so each row's edges are a linked list within one typed array.
  // `edges[edge]` is the included row, and `edges[edge + 1]` is the next edge of the list.
  private readonly firstEdge: Int32Array;
  private edges = new Int32Array(256);
  private size = NO_EDGE + 2;

  constructor(rows: number) {
    this.firstEdge = new Int32Array(rows);
  }

  add(row: number, included: number): void {
    const edge = this.size;
    if (edge === this.edges.length) {
      const larger = new Int32Array(edge * 4);
      larger.set(this.edges);
      this.edges = larger;
    }
    this.edges[edge] = included;
    this.edges[edge + 1] = this.firstEdge[row];
    this.firstEdge[row] = edge;
    this.size = edge + 2;
  }

  /** Adds to each row all that it includes, directly or not. This removes the edges, so it can be called only once. */
  solve(sets: BitMatrix): void {
    const { firstEdge, edges } = this;
    /** The paper's S: the visited rows whose component is not yet complete, from index 1. */
    const stack = new Int32Array(firstEdge.length + 1);
    /** The paper's N: for each row on the stack, the lowest index there that it is known to reach. */
    const lowLink = new Int32Array(firstEdge.length);
    /** The paper's recursive calls, as indices into `stack`. Real recursion would overflow on a deep grammar. */
    const calls = new Int32Array(firstEdge.length);

    const traverse = (root: number): void => {
      let height = 1;
      let depth = 0;
      stack[height] = root;
      lowLink[root] = calls[depth] = height;
      while (depth >= 0) {
        const index = calls[depth];
        const row = stack[index];
        let edge = firstEdge[row];
        for (; edge !== NO_EDGE && lowLink[edges[edge]] !== UNVISITED; edge = edges[edge + 1]) {
          const included = edges[edge];
          if (lowLink[included] < lowLink[row]) lowLink[row] = lowLink[included];
          sets.addRow(row, sets, included);
        }
        firstEdge[row] = edge;

        if (edge !== NO_EDGE) {
          // Visit the included row first. The loop then comes back to this same edge.
          stack[++height] = edges[edge];
          lowLink[edges[edge]] = calls[++depth] = height;
          continue;
        }
        depth--;
        if (lowLink[row] !== index) continue;
        // The row reaches nothing below itself, so it and the rows above it are a component.
        for (; height >= index; height--) {
          lowLink[stack[height]] = FINISHED;
          if (height > index) sets.addRow(stack[height], sets, row);
        }
      }
    };
    for (let row = 0; row < firstEdge.length; row++) {
      if (lowLink[row] === UNVISITED) traverse(row);
    }
  }
}
