import type { SymbolId } from '../../grammar/grammar';

/** A derivation. A leaf stands for itself; a node with no children derives the empty string. */
export interface Tree {
  symbol: SymbolId;
  children?: Tree[];
}

/** The point of conflict. */
export const DOT: Tree = { symbol: -1 };

/** Nobody reads a deeper or longer example, and so trees are safe to recurse on. */
export const MAX_EXAMPLE_SIZE = 250;

export function leavesOf(tree: Tree): Tree[] {
  return tree.children ? tree.children.flatMap(leavesOf) : [tree];
}
