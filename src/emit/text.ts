import type { Source, Span } from '../source';
import type { Code } from '../syntax/code';

/** Output that comes from a place in a source. If `verbatim`, it is the source's own text from there. */
export interface Excerpt {
  text: string;
  source: Source;
  offset: number;
  verbatim: boolean;
}

/** Output that a transpiler made from other output, line for line. */
export interface Rewrite {
  text: string;
  original: Text;
}

export type Piece = string | Excerpt | Rewrite;

/** Output in pieces, so that what came from the grammar stays known. */
export type Text = Piece | Text[];

/** A replacement for a range of `Code.text`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function piecesOf(text: Text, pieces: Piece[] = []): Piece[] {
  if (Array.isArray(text)) for (const part of text) piecesOf(part, pieces);
  else pieces.push(text);
  return pieces;
}

export function textOf(piece: Piece): string {
  return typeof piece === 'string' ? piece : piece.text;
}

export function plain(text: Text): string {
  return piecesOf(text).map(textOf).join('');
}

/** A grammar's code with edits applied. The edits must not overlap. */
export function excerpt(code: Code, edits: Edit[] = []): Text {
  const { source, start: origin } = code.span;
  const pieces: Excerpt[] = [];
  const add = (text: string, at: number, copied: boolean) =>
    pieces.push({ text, source, offset: code.verbatim ? origin + at : origin, verbatim: copied && code.verbatim });
  let at = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start)) {
    add(code.text.slice(at, edit.start), at, true);
    add(edit.text, edit.start, false);
    at = edit.end;
  }
  add(code.text.slice(at), at, true);
  return pieces;
}

/** Output that the grammar does not spell out, and that stands for the place `span`. */
export function madeAt(text: string, { source, start }: Span): Excerpt {
  return { text, source, offset: start, verbatim: false };
}

/** Blocks of code, each ended so that a comment or a missing semicolon cannot reach into what follows. */
export function blocks(codes: Code[], write: (code: Code) => Text = excerpt): Text {
  return codes.length ? [codes.map((code) => [write(code), '\n']), ';\n'] : '';
}

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A JavaScript string literal that is also safe inside an HTML `script` element. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]|<(?=\/script|!--)/gi, escaped);
}

/** A comment that ends with its line, whatever the text holds. */
export function lineComment(text: string): string {
  return `// ${text.replace(/[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]|<(?=\/script|!--)/giu, escaped)}\n`;
}

/** A JavaScript expression for plain data. Functions, which a JSON grammar's options may hold, are left out. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'undefined';
  const members = Object.entries(value).filter(([, member]) => member !== undefined && typeof member !== 'function');
  // Written plainly, this one key would set the prototype.
  const key = (name: string) => (name === '__proto__' ? '["__proto__"]' : quote(name));
  return `{${members.map(([name, member]) => `${key(name)}:${literal(member)}`).join(',')}}`;
}

/** An expression for a list of strings. One string to split is smaller and loads faster than many. */
export function stringList(strings: string[]): string {
  const separator = [...' ~\n'].find((character) => !strings.some((text) => text.includes(character)));
  return separator && strings.length
    ? `${quote(strings.join(separator))}.split(${quote(separator)})`
    : literal(strings);
}
