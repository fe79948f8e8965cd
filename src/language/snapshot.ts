// All that an editor shows of one text, as plain data. A worker can make it for a page that must not run the parser.
import { type Block, blocksOf, type Fold, foldsOf } from './blocks';
import { type Problem, problemsOf } from './fixes';
import { type DefaultTag, highlight } from './highlight';
import type { LanguageModule, Root, TreeCursor } from './module';
import { type Tokens, tokensOf } from './tokens';

/** What nodes have in common. One token can have several shapes, as `<` has as an operator and as a bracket. */
export interface Shape<Tag> {
  name: string;
  tag?: Tag | DefaultTag;
  role?: 'error' | 'comment' | 'open' | 'close';
  /** For a bracket, the tokens that can be at the other end. */
  partners?: string[];
}

export interface Snapshot<Tag = string> {
  /** The name of the start symbol. */
  top: string;
  shapes: Shape<Tag>[];
  /**
   * The nodes below the root in postfix order, as Lezer's `Tree.build` reads them. Each has four numbers: its shape, its
   * start, its end, and the count of the numbers that it and its children take.
   */
  nodes: number[];
  blocks: Block[];
  folds: Fold[];
  problems: Problem[];
  /** Indentation has a meaning in the language. */
  hasLayout: boolean;
}

const NUMBERS_PER_NODE = 4;

function partnersOf({ closers }: Tokens, name: string, role: Shape<unknown>['role']): string[] | undefined {
  if (role === 'open') return [...(closers.get(name) ?? [])];
  if (role === 'close') return [...closers.keys()].filter((open) => closers.get(open)?.has(name));
  return undefined;
}

/** White space and empty nodes are left out, except for the tokens that a repair has inserted. */
function flatten<Tag>(root: Root, blocks: Block[], chosen?: Record<string, Tag>) {
  // The tags come in the order of the text, so the walk below reads them from the front.
  const tagStarts: number[] = [];
  const tags: (Tag | DefaultTag)[] = [];
  let nextTag = 0;
  highlight(root, chosen, (from, _, tag) => {
    tagStarts.push(from);
    tags.push(tag);
  });
  const brackets = new Map<number, 'open' | 'close'>();
  for (const { kind, open, close } of blocks) {
    if (kind === 'brackets' && open.from < open.to) brackets.set(open.from, 'open');
    if (kind === 'brackets' && close.from < close.to) brackets.set(close.from, 'close');
  }

  const shapes: Shape<Tag>[] = [];
  const idsByName = new Map<string, number[]>();
  function shapeId(name: string, tag?: Shape<Tag>['tag'], role?: Shape<Tag>['role']): number {
    const ids = idsByName.get(name) ?? [];
    for (const id of ids) if (shapes[id].tag === tag && shapes[id].role === role) return id;
    idsByName.set(name, [...ids, shapes.length]);
    return shapes.push({ name, tag, role, partners: partnersOf(tokensOf(root), name, role) }) - 1;
  }

  function shapeOfLeaf({ type, from, missing }: TreeCursor): number {
    if (missing) return shapeId('$error', undefined, 'error');
    const role = type === '$error' ? 'error' : type === '$comment' ? 'comment' : brackets.get(from);
    while (tagStarts[nextTag] < from) nextTag++;
    return shapeId(type, tagStarts[nextTag] === from ? tags[nextTag] : undefined, role);
  }

  const nodes: number[] = [];
  /** For each rule around the cursor, where its children start in `nodes`. */
  const starts: number[] = [];
  root.walk(
    (cursor) => {
      const { type, from, to, isRule } = cursor;
      if (isRule) starts.push(nodes.length);
      else if (cursor.missing || (from < to && type !== '$space'))
        nodes.push(shapeOfLeaf(cursor), from, to, NUMBERS_PER_NODE);
      return isRule;
    },
    ({ type, from, to, depth }) => {
      const inside = nodes.length - (starts.pop() as number);
      if (depth > 0 && inside > 0) nodes.push(shapeId(type), from, to, inside + NUMBERS_PER_NODE);
    },
  );
  return { shapes, nodes };
}

export function snapshotOf<Tag = string>(root: Root, chosen?: Record<string, Tag>): Snapshot<Tag> {
  const blocks = blocksOf(root);
  return {
    top: root.type,
    ...flatten(root, blocks, chosen),
    blocks,
    folds: foldsOf(root, root, blocks),
    problems: problemsOf(root),
    hasLayout: tokensOf(root).layout !== undefined,
  };
}

/** Whether the line that `text` ends with can be followed by an indented block. */
export function opensBlock(module: LanguageModule, { layout }: Tokens, text: string): boolean {
  const [indentation] = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n') + 1)) as string[];
  return module.complete(`${text}\n${indentation}`).suggestions.some(({ token }) => token === layout?.indent);
}
