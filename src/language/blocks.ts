// The stretches of a text that open and close: what an editor folds, indents, and matches the ends of.
import type { Range, Root } from './module';
import { tokensOf } from './tokens';

export interface Block {
  /** `words` is a rule that starts and ends with a keyword, such as `begin … end`. */
  kind: 'brackets' | 'layout' | 'words';
  /** The two tokens. One that a repair has inserted, or that `%indent` has made, is empty. */
  open: Range;
  close: Range;
}

export interface Fold extends Range {
  isComment: boolean;
}

interface Leaf extends Range {
  type: string;
}

/** The tokens among the children of one rule. */
interface Siblings {
  unclosed: Leaf[];
  first?: Leaf;
  last?: Leaf;
  /** There is a rule among the children. */
  hasRule: boolean;
}

/**
 * The blocks that overlap `range`, inner ones first. Both tokens of a block are children of one rule, which is what tells
 * the `<` of a type from that of a comparison.
 */
export function blocksOf(root: Root, range: Range = root): Block[] {
  const { closers, layout, kinds } = tokensOf(root);
  const blocks: Block[] = [];
  const rules: Siblings[] = [];
  const add = (block: Block) => block.close.to >= range.from && block.open.from <= range.to && blocks.push(block);

  function noteToken(siblings: Siblings, token: Leaf): void {
    const { unclosed } = siblings;
    const open = unclosed.at(-1);
    const isLayout = open?.type === layout?.indent && token.type === layout?.dedent;
    if (open && (isLayout || closers.get(open.type)?.has(token.type))) {
      add({ kind: isLayout ? 'layout' : 'brackets', open, close: token });
      unclosed.pop();
    } else if (closers.has(token.type) || token.type === layout?.indent) {
      unclosed.push(token);
    }
    if (token.type === layout?.newline) return;
    siblings.first ??= token;
    siblings.last = token;
  }

  root.walk(
    ({ type, from, to, isRule, skipped }) => {
      const siblings = rules.at(-1);
      if (!isRule) {
        if (siblings && !skipped) noteToken(siblings, { type, from, to });
        return false;
      }
      if (siblings) siblings.hasRule = true;
      if (siblings && (to < range.from || from > range.to)) return false;
      rules.push({ unclosed: [], hasRule: false });
      return true;
    },
    ({ from, to }) => {
      const { first: open, last: close, hasRule } = rules.pop() as Siblings;
      if (!hasRule || open?.from !== from || close?.to !== to || open === close) return;
      if (kinds.get(open.type) === 'keyword' && kinds.get(close.type) === 'keyword')
        add({ kind: 'words', open, close });
    },
  );
  return blocks;
}

/** An indented block is folded from the end of the line that introduces it. */
function foldOfBlock({ kind, open, close }: Block, text: string): Range {
  if (kind !== 'layout') return { from: open.to, to: close.from };
  let from = open.from;
  while (from > 0 && /\s/.test(text[from - 1])) from--;
  return { from, to: close.from };
}

/** What can be hidden: the inside of each block, and each comment or string, that has several lines. In order of start. */
export function foldsOf(root: Root, range: Range = root, blocks: Block[] = blocksOf(root, range)): Fold[] {
  const { text } = root;
  const { kinds } = tokensOf(root);
  const folds = blocks.map((block) => ({ ...foldOfBlock(block, text), isComment: false }));
  root.walk(({ type, from, to }) => {
    if (to < range.from || from > range.to) return false;
    const isComment = type === '$comment' || kinds.get(type) === 'comment';
    if (isComment || kinds.get(type) === 'string') folds.push({ from, to, isComment });
    return true;
  });
  // One search serves all the folds that start on a line, so a long line takes no quadratic time.
  const lineEnds = /[\r\n]|$/g;
  let lineEnd = -1;
  return folds
    .sort((a, b) => a.from - b.from || b.to - a.to)
    .filter(({ from, to }) => {
      lineEnds.lastIndex = from;
      if (lineEnd < from) lineEnd = (lineEnds.exec(text) as RegExpExecArray).index;
      return lineEnd < to;
    });
}
