import { Refusal } from '../../diagnostics';
import type { Source } from '../../source';
import { type Cursor, NAME_SOURCE } from './cursor';
import { checkNesting } from './limits';
import { classEnd } from './regex-source';

/**
 * A piece of a pattern of jison or jison-gho. A `word` is unquoted letters and digits, a `stray` is any other
 * character that is no operator, and a `lookahead` applies to the next atom or group with its quantifiers.
 */
export interface Part {
  kind: 'atom' | 'macro' | 'word' | 'stray' | 'quantifier' | 'open' | 'close' | 'bar' | 'lookahead';
  /** Its translation to regex source. */
  source: string;
  start: number;
  end: number;
}

const WORD = /\w+/y;
const REPEAT = /\{\d+(?:,\s*\d+|,)?\}/y;
const MACRO = new RegExp(`\\{${NAME_SOURCE}\\}`, 'y');
const MACRO_OR_ESCAPE = new RegExp(String.raw`\\[pPu]\{|\\.|${MACRO.source}`, 'g');
const GROUP = /\((?:\?[:=!])?/y;
const KEPT_ESCAPE = /\\(?:[0-7]{1,3}|[rfntvsSbBwWdD\\*+()${}|[\]/.^?]|c[A-Z]|u[\da-fA-F]{4})/y;
const HEX_ESCAPE = /\\x[\da-fA-F]{2}/y;
const OTHER_ESCAPE = /\\./y;

/** The regex for the text between quotes. Only `\\`, the quote and `\uHHHH` are escapes there. */
export function quotedSource(content: string): string {
  if (/^\w*$/.test(content)) return content;
  return content
    .replaceAll('\\\\', '\\')
    .replace(/\r\n?/g, '\n')
    .replace(/\\u[\da-fA-F]{4}|[.*+?^${}()|[\]/\\]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

function markMacrosInClass(cursor: Cursor, start: number): void {
  const written = cursor.text.slice(start, cursor.position);
  if (!written.includes('{')) return;
  for (const { 0: found, index } of written.matchAll(MACRO_OR_ESCAPE)) {
    if (found[0] === '{') cursor.mark('macro-use', start + index + 1, start + index + found.length - 1);
  }
}

function translate(cursor: Cursor): [Part['kind'], string] | undefined {
  const start = cursor.position;
  const first = cursor.text[start];
  const single = (kind: Part['kind'], source = first): [Part['kind'], string] => {
    cursor.position++;
    return [kind, source];
  };
  switch (first) {
    case '|':
      return single('bar');
    case ')':
      return single('close');
    case '*':
    case '+':
    case '?':
      return single('quantifier');
    case '.':
    case '^':
    case '$':
    case ',':
      return single('atom');
    case '(':
      return ['open', cursor.take(GROUP) as string];
    case '/':
      return cursor.take('/!') ? ['lookahead', '(?!'] : single('lookahead', '(?=');
    case '<':
      return cursor.take('<<EOF>>') ? ['atom', '$'] : undefined;
    case '}':
      return undefined;
    case '{': {
      const kind = cursor.sees(REPEAT) ? 'quantifier' : 'macro';
      const source = cursor.take(REPEAT) ?? cursor.take(MACRO);
      if (source && kind === 'macro') cursor.mark('macro-use', start + 1, cursor.position - 1);
      return source === undefined ? undefined : [kind, source];
    }
    case '[': {
      const end = classEnd(cursor.text, start);
      if (end < 0) throw cursor.refusal('invalid-pattern', start, 'this "[" is never closed');
      cursor.position = end;
      markMacrosInClass(cursor, start);
      return ['atom', cursor.text.slice(start, end).replace(/\r\n?/g, '\n')];
    }
    case '\\': {
      const source =
        cursor.take(KEPT_ESCAPE) ??
        cursor.take(HEX_ESCAPE)?.replace(/[a-f]/g, (digit) => digit.toUpperCase()) ??
        cursor.take(OTHER_ESCAPE)?.slice(1);
      return source === undefined ? single('stray', '\\\\') : ['atom', source];
    }
  }
  const word = cursor.take(WORD);
  return word ? ['word', word] : single('stray');
}

/** Reads any part but a quoted one, on which the two tools differ. */
export function readUnquotedPart(cursor: Cursor): Part {
  const start = cursor.position;
  const part = translate(cursor);
  if (part) return { kind: part[0], source: part[1], start, end: cursor.position };
  const character = cursor.text[start];
  const notes = [`Write "${character}" in quotes to match it.`];
  if (character === '{') notes.push('An action needs white space before it.');
  if (character === '<')
    notes.push('Start conditions go before the pattern. There is no lookbehind and no named group.');
  throw cursor.refusal('invalid-pattern', start, `unexpected "${character}" in a pattern`, notes);
}

/** The regex source that the parts make, or the reason why they make none. */
export function joinParts(parts: Part[], file: Source): string | Refusal {
  const fault = ({ start, end }: Part, message: string, notes?: string[]) =>
    new Refusal('invalid-pattern', { source: file, start, end }, message, notes);
  const open: Part[] = [];
  let source = '';
  let afterOperand = false;
  const closeLookaheads = () => {
    for (; open.at(-1)?.kind === 'lookahead'; open.pop()) source += ')';
  };

  for (const part of parts) {
    const { kind } = part;
    if (kind === 'quantifier') {
      if (!afterOperand) return fault(part, `"${part.source}" has nothing before it to repeat`);
    } else if (afterOperand) {
      closeLookaheads();
    }
    if (kind === 'close' || kind === 'bar') {
      if (open.at(-1)?.kind === 'lookahead') break;
      if (kind === 'close' && !open.pop()) return fault(part, 'this ")" closes nothing');
    } else if (kind === 'open' || kind === 'lookahead') {
      checkNesting(open.push(part), { source: file, start: part.start, end: part.end }, 'groups');
    }
    afterOperand = kind !== 'open' && kind !== 'lookahead' && kind !== 'bar';
    source += part.source;
  }

  if (afterOperand) closeLookaheads();
  const unclosed = open.at(-1);
  if (!unclosed) return source;
  if (unclosed.kind === 'lookahead') {
    return fault(unclosed, '"/" looks ahead, but nothing follows it', ['Write "/" in quotes to match a slash.']);
  }
  return fault(unclosed, 'this "(" is never closed', ["White space ends a rule's pattern, also between parentheses."]);
}

export function sourceOfParts(parts: Part[], file: Source): string {
  const source = joinParts(parts, file);
  if (source instanceof Refusal) throw source;
  return source;
}
