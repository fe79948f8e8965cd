import { Refusal } from '../../diagnostics';
import type { Span } from '../../source';
import type { Code } from '../code';
import { bracedCode, codeAt, codeFor, codeTokens } from '../javascript';
import { BLANKS, Cursor, REST_OF_LINE } from './cursor';
import type { Draft } from './draft';

export const INCLUDE = /%include\b/y;
export const QUOTED = /"[^"\r\n]*"|'[^'\r\n]*'/y;
const SPACE = /\s+/y;
const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);

/** Moves over JavaScript to the end of the first line that leaves no bracket, comment or template open. */
function skipLineOfCode(cursor: Cursor): void {
  const open: number[] = [];
  for (const { kind, text, start } of codeTokens(cursor.text, cursor.position)) {
    if (CLOSERS.has(text) || (kind === 'template' && text[0] === '}')) open.pop();
    if (OPENERS.has(text) || (kind === 'template' && text.endsWith('${'))) open.push(start);
    cursor.position = start + text.length;
    if (open.length > 0) continue;
    cursor.skipOnLine();
    if (cursor.atLineEnd) return;
  }
  if (open.length === 0) return;
  const bracket = cursor.text[open[0]];
  throw new Refusal('unclosed-code', cursor.span(open[0], open[0] + 1), `this "${bracket}" is never closed`);
}

/** Reads `%{ ... %}`. */
export function readCodeBlock(cursor: Cursor, draft: Draft): Code {
  const start = cursor.position;
  cursor.position += 2;
  const end = cursor.text.indexOf('%}', cursor.position);
  if (end < 0) throw cursor.refusal('unclosed-code', start, 'this "%{" is never closed');
  const code = codeAt(cursor.span(cursor.position, end));
  cursor.position = end + 2;
  const hasEscapedCloser = draft.dialect.lexerActionEnd === 'indented' && code.text.includes('%\\}');
  return hasEscapedCloser ? codeFor(code.text.replaceAll('%\\}', '%}'), code.span) : code;
}

/** Reads `{ ... }`. */
export function readBracedCode(cursor: Cursor): Code {
  const start = cursor.position;
  const code = bracedCode(cursor.source, start);
  if (code.span.end >= cursor.text.length) throw cursor.refusal('unclosed-code', start, 'this "{" is never closed');
  cursor.position = code.span.end + 1;
  return code;
}

/** Reads `%include PATH`, and gives the code in that file. */
export function readInclude(cursor: Cursor, draft: Draft): Code {
  const start = cursor.position;
  cursor.take(INCLUDE);
  cursor.skipOnLine();
  const path = cursor.take(QUOTED)?.slice(1, -1) ?? cursor.take(/\S+/y);
  if (!path) throw cursor.refusal('lexer-syntax', start, '%include needs the path of a file');
  const source = draft.files.read(path, cursor.span(start));
  return codeAt({ source, start: 0, end: source.text.length });
}

function trimmedCode({ source, start, end }: Span): Code {
  return codeAt({ source, start, end: start + source.text.slice(start, end).trimEnd().length });
}

/** Moves to the next thing that is not a comment, if that is indented more than `indent`. */
function continues(cursor: Cursor, indent: number): boolean {
  const start = cursor.position;
  let lineIndent = 0;
  do {
    const space = cursor.take(SPACE) ?? '';
    const lineBreak = Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r'));
    if (lineBreak >= 0) lineIndent = space.length - lineBreak - 1;
  } while (cursor.skipComment());
  if (lineIndent > indent && !cursor.atEnd && !cursor.sees('%%')) return true;
  cursor.position = start;
  return false;
}

/** jison ignores the rest of the line after a block. */
function lastOnLine(block: Code, cursor: Cursor, draft: Draft): Code {
  cursor.skipOnLine();
  while (!cursor.atLineEnd && cursor.take(/[;}]/y)) cursor.skipOnLine();
  if (cursor.atLineEnd) return block;
  const start = cursor.position;
  cursor.take(REST_OF_LINE);
  draft.warn('dropped-code', cursor.span(start), "jison's syntax drops what follows an action's closing brace", [
    'Move it between the braces, or remove it. With --dialect gho it runs.',
  ]);
  return block;
}

function readBlock(cursor: Cursor, draft: Draft): Code | undefined {
  if (cursor.sees('%{')) return readCodeBlock(cursor, draft);
  return cursor.sees(INCLUDE) ? readInclude(cursor, draft) : undefined;
}

/** Reads blocks and plain code to the end of the line, and on through the lines indented more than `indent`. */
export function readCodeLines(cursor: Cursor, draft: Draft, indent: number): Code {
  const start = cursor.position;
  const pieces: Code[] = [];
  do {
    const block = readBlock(cursor, draft);
    if (block) {
      pieces.push(block);
      cursor.skipOnLine();
      continue;
    }
    const pieceStart = cursor.position;
    let end: number;
    do {
      skipLineOfCode(cursor);
      end = cursor.position;
    } while (continues(cursor, indent) && !cursor.sees('%{') && !cursor.sees(INCLUDE));
    cursor.position = end;
    pieces.push(withoutBraces(trimmedCode(cursor.span(pieceStart))));
  } while (!cursor.atLineEnd || continues(cursor, indent));
  return pieces.length === 1 ? pieces[0] : codeFor(pieces.map(({ text }) => text).join('\n'), cursor.span(start));
}

function withoutBraces(code: Code): Code {
  const last = code.tokens.at(-1);
  if (code.text[0] !== '{' || last?.text !== '}') return code;
  const inner = readBracedCode(new Cursor(code.span));
  return inner.span.end === code.span.start + last.start ? inner : code;
}

/**
 * Reads the action after a pattern, for a rule that is indented by `indent`. For `|`, which shares the next rule's
 * action, it gives undefined.
 */
export function readAction(cursor: Cursor, draft: Draft, indent: number): Code | undefined {
  const { lexerActionEnd } = draft.dialect;
  const endsWithLine = lexerActionEnd === 'balanced-line';
  cursor.take(endsWithLine ? BLANKS : SPACE);
  if (lexerActionEnd === 'line-or-brace' && cursor.sees('{')) return lastOnLine(readBracedCode(cursor), cursor, draft);
  const start = cursor.position;
  cursor.skipOnLine();
  if (cursor.atLineEnd && (endsWithLine || !continues(cursor, indent))) return trimmedCode(cursor.span(start));

  const bar = cursor.position;
  if (cursor.take('|')) {
    cursor.skipOnLine();
    if (cursor.atLineEnd) return undefined;
    throw cursor.refusal('lexer-syntax', bar, 'an action cannot start with "|"', [
      "White space ends a rule's pattern, so write alternatives without it.",
    ]);
  }
  if (lexerActionEnd !== 'line-or-brace') {
    return readCodeLines(cursor, draft, endsWithLine ? Number.POSITIVE_INFINITY : indent);
  }
  const block = readBlock(cursor, draft);
  if (block) return lastOnLine(block, cursor, draft);
  skipLineOfCode(cursor);
  return withoutBraces(trimmedCode(cursor.span(bar)));
}
