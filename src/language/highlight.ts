import type { TokenKind } from '../runtime/services/tree/data';
import type { Range, Root, TreeCursor } from './module';
import { tokensOf } from './tokens';

/** The tags that need no option. Like all tags, they have the names of `@lezer/highlight`. */
export type DefaultTag = Exclude<TokenKind, 'name'> | 'variableName';

export function tagOfKind(kind: TokenKind | undefined): DefaultTag | undefined {
  return kind === 'name' ? 'variableName' : kind;
}

/** For what the lexer's rules tell nothing of. Mostly that is a token which an action looks up in a table of its own. */
function kindOfLeaf({ type, text, skipped }: TreeCursor): TokenKind | undefined {
  if (skipped && type !== '$comment') return undefined;
  const isWord = /^\p{L}+$/u.test(text);
  // A lexer skips a keyword that only switches its start condition.
  if (skipped) return isWord ? 'keyword' : 'comment';
  if (isWord) return type.toLowerCase().includes(text.toLowerCase()) ? 'keyword' : undefined;
  return /^[\p{P}\p{S}]+$/u.test(text) ? 'operator' : undefined;
}

/** Calls `mark` in order for each token and comment that has a tag and overlaps `range`. */
export function highlight<Tag>(
  root: Root,
  chosen: Record<string, Tag> | undefined,
  mark: (from: number, to: number, tag: Tag | DefaultTag) => void,
  range: Range = root,
): void {
  const { kinds } = tokensOf(root);
  const tags = new Map(Object.entries(chosen ?? {}));
  /** By depth, the rules around the cursor and the tag that each passes on. */
  const rules: string[] = [];
  const inherited: (Tag | undefined)[] = [];

  function chosenTag({ type, depth, skipped }: TreeCursor): Tag | undefined {
    if (tags.size === 0) return undefined;
    if (skipped || depth === 0) return tags.get(type);
    return tags.get(`${rules[depth - 1]}/${type}`) ?? tags.get(type) ?? inherited[depth - 1];
  }

  root.walk((cursor) => {
    const { type, from, to, depth } = cursor;
    if (to <= range.from || from >= range.to || from === to) return false;
    const tag = chosenTag(cursor);
    if (cursor.isRule) {
      rules[depth] = type;
      inherited[depth] = tag;
      return true;
    }
    const shown = tag ?? tagOfKind(kinds.get(type) ?? kindOfLeaf(cursor));
    if (shown !== undefined) mark(from, to, shown);
    return false;
  });
}
