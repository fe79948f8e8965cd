// The objects through which a program sees a tree's buffer.
import { isToken } from '../../core/table';
import type { YYRecoveredError } from '../api';
import { typeNames } from './build';
import type { Vocabulary } from './data';
import { FIRST_CHILD, FROM, MISSING, NEXT_SIBLING, NO_NODE, NOWHERE, SYMBOL, TO } from './format';
import { endOfPiece, type SkippedText, typeOfPiece } from './skipped';

export interface Tree extends SkippedText {
  nodes: Int32Array;
}

type Visitor = (cursor: TreeCursor) => unknown;

/** What a node and a cursor have in common. Skipped text has no record, so its `_node` is `NO_NODE`. */
class Place {
  _tree: Tree;
  _node: number;
  type: string;
  from: number;
  to: number;

  constructor(tree: Tree, node: number, type: string, from: number, to: number) {
    this._tree = tree;
    this._node = node;
    this.type = type;
    this.from = from;
    this.to = to;
  }

  get text(): string {
    return this._tree.text.slice(this.from, this.to);
  }

  get skipped(): boolean {
    return this._node === NO_NODE;
  }

  get missing(): boolean {
    return this._tree.nodes[this._node + SYMBOL] >= MISSING;
  }

  get isRule(): boolean {
    return !this.skipped && !this.missing && !isToken(this._tree.nodes[this._node + SYMBOL]);
  }
}

class TreeCursor extends Place {
  depth: number;

  constructor({ _tree, _node, type, from, to }: Place) {
    super(_tree, _node, type, from, to);
    this.depth = 0;
  }
}

function moveCursor(cursor: TreeCursor, node: number, type: string, from: number, to: number): TreeCursor {
  cursor._node = node;
  cursor.type = type;
  cursor.from = from;
  cursor.to = to;
  return cursor;
}

function visitSkipped(cursor: TreeCursor, from: number, limit: number, enter: Visitor, leave?: Visitor): void {
  while (from < limit) {
    const type = typeOfPiece(cursor._tree, from);
    const to = endOfPiece(cursor._tree, type, from, limit);
    if (enter(moveCursor(cursor, NO_NODE, type, from, to)) !== false && leave) leave(cursor);
    from = to;
  }
}

function walkFrom(start: Place, enter: Visitor, leave?: Visitor): void {
  const { nodes } = start._tree;
  const cursor = new TreeCursor(start);
  if (enter(cursor) === false) return;
  /** The node that has been entered at each depth. */
  const open = [start._node];
  let next = nodes[start._node + FIRST_CHILD];
  let position = start.isRule ? start.from : start.to;
  cursor.depth = 1;
  while (cursor.depth > 0) {
    const isEntering = next !== NO_NODE;
    const node = isEntering ? next : open[cursor.depth - 1];
    const isPlaced = node !== NO_NODE && nodes[node + FROM] !== NOWHERE;
    const from = isPlaced ? nodes[node + FROM] : position;
    const to = isPlaced ? nodes[node + TO] : position;
    const symbol = nodes[node + SYMBOL] & ~MISSING;
    if (isEntering) {
      visitSkipped(cursor, position, from, enter, leave);
      const goesIn = enter(moveCursor(cursor, node, typeNames[symbol], from, to)) !== false;
      if (goesIn) open[cursor.depth++] = node;
      position = goesIn && !isToken(symbol) ? from : to;
      next = nodes[node + (goesIn ? FIRST_CHILD : NEXT_SIBLING)];
    } else {
      visitSkipped(cursor, position, to, enter, leave);
      cursor.depth--;
      if (leave && cursor.depth > 0) leave(moveCursor(cursor, node, typeNames[symbol], from, to));
      position = to;
      next = nodes[node + NEXT_SIBLING];
    }
  }
  if (leave) leave(moveCursor(cursor, start._node, start.type, start.from, start.to));
}

function childAt({ children }: TreeNode, offset: number): TreeNode | undefined {
  let low = 0;
  for (let high = children.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (children[middle].to > offset) high = middle;
    else low = middle + 1;
  }
  return children[low];
}

export class TreeNode extends Place {
  parent: TreeNode | undefined;
  _children: TreeNode[] | undefined;
  /** Only a root has these. */
  declare errors: YYRecoveredError[];
  declare _vocabulary: Vocabulary;

  constructor(tree: Tree, node: number, type: string, from: number, to: number, parent?: TreeNode) {
    super(tree, node, type, from, to);
    this.parent = parent;
    this._children = undefined;
  }

  get children(): TreeNode[] {
    if (this._children) return this._children;
    const children: TreeNode[] = [];
    walkFrom(this, ({ _tree, _node, type, from, to, depth }) => {
      if (depth === 0) return true;
      children.push(new TreeNode(_tree, _node, type, from, to, this));
      return false;
    });
    return (this._children = children);
  }

  child(type: string): TreeNode | undefined {
    return this.children.find((child) => child.type === type);
  }

  nodeAt(offset: number): TreeNode | undefined {
    if (!(offset >= this.from && offset < this.to)) return undefined;
    let node: TreeNode = this;
    for (let inner = childAt(node, offset); inner; inner = childAt(node, offset)) node = inner;
    return node;
  }

  walk(enter: Visitor, leave?: Visitor): void {
    walkFrom(this, enter, leave);
  }

  /** The links to the parent and to the buffer would make `JSON.stringify` fail. */
  toJSON(): object {
    const { type, from, to, isRule, missing } = this;
    return isRule
      ? { type, from, to, children: this.children }
      : { type, from, to, text: this.text, missing: missing || undefined };
  }
}
