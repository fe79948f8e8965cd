// The derivation trees that the searches for examples return.
import type { SymbolId } from '../../grammar/grammar';

/** Without `children` the symbol is left unexpanded. With an empty list it derives the empty string. */
export interface Tree {
  symbol: SymbolId;
  children?: Tree[];
}

/** The leaf that marks the point of conflict. */
export const DOT: Tree = { symbol: -1 };

/** The searches give up on a deeper or longer example, which nobody would read. So it is safe to recurse on a tree. */
export const MAX_EXAMPLE_SIZE = 250;

export function leavesOf(tree: Tree): Tree[] {
  return tree.children ? tree.children.flatMap(leavesOf) : [tree];
}
