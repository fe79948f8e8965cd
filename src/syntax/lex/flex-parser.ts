import type { Span } from '../../source';
import { type Cursor, NAME_SOURCE } from './cursor';
import type { Draft } from './draft';
import { checkForBytes } from './flex-bytes';
import { type FlexClass, readCharacter, readClass } from './flex-classes';
import { checkLength, checkNesting } from './limits';

export type FlexNode =
  | { kind: 'text'; codes: number[] }
  | { kind: 'class'; terms: FlexClass }
  | { kind: 'dot' }
  | { kind: 'macro'; name: string; span: Span }
  | { kind: 'repeat'; body: FlexNode; quantifier: string }
  | { kind: 'group'; alternatives: FlexNode[][]; caseless?: boolean; dotAll?: boolean };

export interface FlexPattern {
  atLineStart: boolean;
  alternatives: FlexNode[][];
  /** What follows `/`. */
  context?: FlexNode[][];
  atLineEnd: boolean;
  span: Span;
}

const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;
const MACRO = new RegExp(`\\{${NAME_SOURCE}\\}`, 'y');
const FLAGS = /\?[isx]*(?:-[isx]*)?:/y;
const PLAIN_TEXT = /\w+(?![*+?{]|\(\?#)/y;
const PATTERN_END = /\s|\/[/*]|$/y;
const LINE_END_ANCHOR = /\$(?=\s|\/[/*]|$)/y;
const QUOTE_NOTE = 'Only double quotes quote here, and a single quote stands for itself.';

/** Reads one of flex's patterns, as section 6 of the flex manual describes them. */
export class FlexParser {
  private readonly start: number;
  private depth = 0;
  /** Inside `(?x:...)`. */
  private ignoresSpace = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly draft: Draft,
  ) {
    this.start = cursor.position;
  }

  parse(): FlexPattern {
    const { cursor } = this;
    const atLineStart = cursor.take('^') !== undefined;
    const alternatives = this.readAlternatives();
    const context = !cursor.sees(PATTERN_END) && cursor.take('/') ? this.readAlternatives() : undefined;
    const atLineEnd = !context && cursor.take(LINE_END_ANCHOR) !== undefined;
    if (cursor.sees(')')) throw this.fault('this ")" closes nothing');
    if (!cursor.sees(PATTERN_END)) throw this.fault('a pattern can have one trailing context only, by "/" or "$"');

    const span = cursor.span(this.start);
    checkForBytes(span, this.draft);
    if (/^'(?:\w\w+|[-+*=<>!&,;:%]+)'$/.test(cursor.text.slice(span.start, span.end))) {
      this.draft.warn('misleading-pattern', span, 'this pattern matches the single quotes too', [QUOTE_NOTE]);
    }
    return { atLineStart, alternatives, context, atLineEnd, span };
  }

  private fault(message: string, notes: string[] = [], start = this.cursor.position) {
    const { cursor } = this;
    return cursor.refusal(
      'invalid-pattern',
      start,
      message,
      cursor.text[this.start] === "'" ? [...notes, QUOTE_NOTE] : notes,
    );
  }

  private skipIgnored(): void {
    const { cursor } = this;
    do if (this.ignoresSpace) cursor.skipSpace();
    while (cursor.take(/\(\?#[^)]*\)/y));
  }

  private readAlternatives(): FlexNode[][] {
    const alternatives = [this.readSequence()];
    while (this.cursor.take('|')) alternatives.push(this.readSequence());
    return alternatives;
  }

  private readSequence(): FlexNode[] {
    const { cursor } = this;
    const nodes: FlexNode[] = [];
    for (this.skipIgnored(); !cursor.sees(/[|)/\s]|$/y); ) {
      if (this.depth === 0 && cursor.sees(LINE_END_ANCHOR)) break;
      nodes.push(this.readQuantifiers(this.readAtom()));
      checkLength(cursor.position - this.start, cursor.span(this.start));
    }
    if (nodes.length > 0) return nodes;
    throw this.fault('expected a pattern', [
      'No alternative may be empty, and white space ends a pattern. To match an operator, put it in double quotes.',
      'To share an action, end a line with a space and "|". To match the end of input, write <<EOF>>.',
    ]);
  }

  private readQuantifiers(atom: FlexNode): FlexNode {
    const { cursor } = this;
    let node = atom;
    for (let count = 1; ; count++) {
      this.skipIgnored();
      const start = cursor.position;
      const quantifier = cursor.take(QUANTIFIER);
      if (!quantifier) return node;
      checkNesting(this.depth + count, cursor.span(start), 'groups');
      if (cursor.sees('?') && !/^\{\d+\}$/.test(quantifier)) {
        const message = `"${quantifier}?" is not lazy here: it makes the repetition optional, and the longest match wins`;
        this.draft.warn('lazy-quantifier', cursor.span(start, cursor.position + 1), message, [
          'Say what the text may not hold, as in "/*"([^*]|"*"+[^*/])*"*"+"/", or use a start condition.',
        ]);
      }
      node = { kind: 'repeat', body: node, quantifier };
    }
  }

  private readAtom(): FlexNode {
    const { cursor } = this;
    const start = cursor.position;
    if (cursor.take('.')) return { kind: 'dot' };
    if (cursor.take('(')) return this.readGroup(start);
    if (cursor.take('"')) return this.readQuoted(start);
    const plain = this.ignoresSpace ? undefined : cursor.take(PLAIN_TEXT);
    if (plain) return { kind: 'text', codes: Array.from(plain, (letter) => letter.charCodeAt(0)) };
    const macro = cursor.take(MACRO);
    if (macro) cursor.mark('macro-use', start + 1, cursor.position - 1);
    if (macro) return { kind: 'macro', name: macro.slice(1, -1), span: cursor.span(start) };
    const terms = readClass(cursor);
    if (terms) return { kind: 'class', terms };

    const next = cursor.text[start];
    if ('*+?{}'.includes(next))
      throw this.fault(`unexpected "${next}" in a pattern`, [`Write "${next}" in quotes to match it.`]);
    if (cursor.sees(/\\[bB]/y)) {
      const meaning = cursor.sees('\\b') ? 'a backspace' : 'a plain "B"';
      this.draft.warn(
        'misleading-pattern',
        cursor.span(start, start + 2),
        `this is ${meaning}, not a test for a word boundary`,
        ['The longest match wins, so a keyword needs no boundary. For a backspace, write "\\b" in quotes.'],
      );
    }
    return { kind: 'text', codes: [readCharacter(cursor)] };
  }

  private readQuoted(start: number): FlexNode {
    const { cursor } = this;
    const codes: number[] = [];
    while (!cursor.take('"')) {
      if (cursor.atLineEnd) throw this.fault('this quote is not closed on its line', [], start);
      codes.push(readCharacter(cursor));
    }
    return { kind: 'text', codes };
  }

  private readGroup(start: number): FlexNode {
    const { cursor } = this;
    checkNesting(++this.depth, cursor.span(start), 'groups');
    const [on, off = ''] = (cursor.take(FLAGS) ?? '').split('-');
    if (cursor.sees('?')) {
      throw this.fault(
        "flex's patterns have no such group",
        ['To look ahead, end the pattern with "/" and what must follow.'],
        start,
      );
    }
    const setting = (flag: string) => (off.includes(flag) ? false : on.includes(flag) || undefined);
    const outer = this.ignoresSpace;
    this.ignoresSpace = setting('x') ?? outer;
    const alternatives = this.readAlternatives();
    if (cursor.sees('/'))
      throw this.fault('a trailing context cannot be inside parentheses', ['Write "/" in quotes to match it.']);
    if (!cursor.take(')')) {
      cursor.position = start;
      throw this.fault('this "(" is never closed', ['White space ends a pattern, also between parentheses.']);
    }
    this.ignoresSpace = outer;
    this.depth--;
    return { kind: 'group', alternatives, caseless: setting('i'), dotAll: setting('s') };
  }
}
