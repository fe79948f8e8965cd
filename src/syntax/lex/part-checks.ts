import type { Cursor } from './cursor';
import type { Draft } from './draft';
import type { Macros } from './macros';
import type { Part } from './pattern-parts';

/** Warns of what jison and jison-gho accept in a pattern, but take to mean something else than it seems to. */
export class PartChecks {
  /** Macros wait for the first rule, since they may use those that are defined after them. */
  private waiting: Part[][] = [];

  constructor(
    private readonly draft: Draft,
    private readonly macros: Macros,
  ) {}

  macro(parts: Part[]): void {
    this.waiting.push(parts);
  }

  rule(parts: Part[], cursor: Cursor): void {
    for (const waiting of this.waiting) this.checkBraces(waiting, cursor);
    this.waiting = [];
    this.checkBraces(parts, cursor);
    if (parts.length > 0) this.checkLineBreaks(parts, cursor);
  }

  private checkBraces(parts: Part[], cursor: Cursor): void {
    const { draft, macros } = this;
    const { text } = cursor;
    for (let index = 0; index < parts.length; index++) {
      const { kind, source, start, end } = parts[index];
      if (text[start] === '\\' && text[end] === '{' && /^[pPu]$/.test(source)) {
        index++;
        draft.warn(
          'dropped-character',
          cursor.span(start, end),
          `the backslash is dropped, so this is a plain "${source}"`,
          ['--dialect bison has \\p{...} and \\u{...}, and --dialect gho has them inside a class.'],
        );
      } else if (kind === 'macro' && !macros.has(source.slice(1, -1))) {
        const message = `no macro has this name, so ${source} matches that very text`;
        draft.warn('undefined-macro', cursor.span(start, end), message);
      } else if (text[start] === '[' && draft.dialect.patternSyntax === 'jison' && source.includes('{')) {
        this.checkClass(parts[index], cursor);
      }
    }
  }

  private checkClass({ source, start, end }: Part, cursor: Cursor): void {
    const span = cursor.span(start, end);
    if (source.match(/\{[\w-]+\}/g)?.some((reference) => this.macros.has(reference.slice(1, -1)))) {
      this.draft.warn('macro-in-class', span, "a macro's text is pasted into this class, parentheses and all", [
        "With --dialect gho, a macro in a class stands for the macro's characters.",
      ]);
    } else if (/(?<!\\)\\[pP]\{\w+\}/.test(source)) {
      this.draft.warn('dropped-character', span, 'the backslash of \\p is dropped, so this class holds its letters', [
        '--dialect gho and --dialect bison have Unicode properties.',
      ]);
    }
  }

  /** A pattern that runs on into the next line has mostly lost its action or a quote. */
  private checkLineBreaks(parts: Part[], cursor: Cursor): void {
    const breaks = (start: number, end: number) => /[\r\n]/.test(cursor.text.slice(start, end));
    if (!breaks(parts[0].start, parts[parts.length - 1].end)) return;
    let depth = 0;
    for (const [index, { kind, start, end }] of parts.entries()) {
      if (kind === 'open') depth++;
      if (kind === 'close') depth--;
      const next = parts[index + 1];
      const runsOn = next && depth === 0 && kind !== 'bar' && next.kind !== 'bar' && breaks(end, next.start);
      if (!runsOn && !breaks(start, end)) continue;
      const fix = runsOn
        ? 'If these are two rules, give the first an action: a comment or ";" skips the text.'
        : 'Look for a quote or bracket that is left open, or escaped by a backslash.';
      this.draft.warn('pattern-spans-lines', cursor.span(start, end), 'this pattern goes on in the next line', [fix]);
      return;
    }
  }
}
