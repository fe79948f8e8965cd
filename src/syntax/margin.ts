import type { Span } from '../source';

/** A place that neither the syntax tree nor the lexer's rules keep, and that an editor needs. */
export interface Mark {
  /**
   * `separator` is a `%%`. `symbol` is a grammar's symbol in a directive that the tree leaves out. `pattern` is what a
   * macro stands for. `macro` and `condition` are declarations.
   */
  kind:
    | 'comment'
    | 'directive'
    | 'separator'
    | 'include'
    | 'symbol'
    | 'macro'
    | 'macro-use'
    | 'pattern'
    | 'condition'
    | 'condition-use';
  span: Span;
  /** For `include`, the name of the included source. For `symbol`, its name. */
  name?: string;
}

/** What the readers note beside their result. A reader that is given a margin goes on after a mistake. */
export interface Margin {
  /** Text that was passed over because of a mistake. It may define or use any name that it holds. */
  unread: Span[];
  /** Alternatives and code that were read in spite of a mistake, and may not be what their author means. */
  damaged: Span[];
  /** Collected only if this is set. A place that is read twice is marked twice. */
  marks?: Mark[];
}

export function emptyMargin(): Margin {
  return { unread: [], damaged: [] };
}

/** The first unread text that has `name` as a word. */
export function unreadWith(name: string, { unread }: Margin): Span | undefined {
  const word = new RegExp(`(?<!\\w)${name.replace(/[^\w]/g, (sign) => `\\${sign}`)}(?![A-Za-z_])`);
  return unread.find(({ source, start, end }) => word.test(source.text.slice(start, end)));
}
