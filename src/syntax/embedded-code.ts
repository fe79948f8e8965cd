import { Refusal } from '../diagnostics';
import type { Source } from '../source';
import type { Code } from './code';
import { bracedCode, codeAt, codeFor } from './javascript';

/** Code, and the index after its closing delimiter. */
export interface Embedded {
  code: Code;
  end: number;
}

/** How many later closers to try when the first is inside a literal. */
const LATER_CLOSERS = 8;

function endsInsideLiteral({ tokens }: Code): boolean {
  return tokens.at(-1)?.text === '/' || tokens.some(({ kind, text }) => kind === 'invalid' && /^["'`/]/.test(text));
}

function leavesBraceOpen({ tokens }: Code): boolean {
  let depth = 0;
  for (const { text } of tokens) {
    if (text === '{') depth++;
    else if (text === '}') depth--;
  }
  return depth > 0;
}

/** `%{ %}` ends at its first closer, even in a line comment, unless that cuts a literal in two. */
export function percentBlock(source: Source, open: number): Embedded {
  let first: Embedded | undefined;
  let close = source.text.indexOf('%}', open + 2);
  for (let tries = 0; close >= 0 && tries <= LATER_CLOSERS; tries++) {
    const block = { code: codeAt({ source, start: open + 2, end: close }), end: close + 2 };
    if (!endsInsideLiteral(block.code)) return block;
    first ??= block;
    close = source.text.indexOf('%}', close + 2);
  }
  if (first) return first;
  throw new Refusal('unclosed-code', { source, start: open, end: open + 2 }, 'this "%{" has no "%}"');
}

/** `{{ }}` ends at its first closer if the code is whole there, and otherwise is a block in braces. */
export function doubleBraceBlock(source: Source, open: number): Embedded {
  const close = source.text.indexOf('}}', open + 2);
  if (close < 0) throw new Refusal('unclosed-code', { source, start: open, end: open + 2 }, 'this "{{" has no "}}"');
  const code = codeAt({ source, start: open + 2, end: close });
  if (code.text.includes('}\\}') || !(endsInsideLiteral(code) || leavesBraceOpen(code)))
    return { code, end: close + 2 };
  const block = bracedCode(source, open);
  return { code: block, end: block.span.end + 1 };
}

/** jison-gho lets a block hold its own closer with a backslash in the middle. */
export function withoutEscapedCloser(code: Code, closer: string): Code {
  const escaped = `${closer[0]}\\}`;
  return code.text.includes(escaped) ? codeFor(code.text.replaceAll(escaped, closer), code.span) : code;
}

/** The rest of the line after an arrow, without final semicolons and comments. */
export function arrowCode(source: Source, start: number): Embedded {
  const lineEnd = source.text.indexOf('\n', start);
  const end = lineEnd < 0 ? source.text.length : lineEnd;
  const { text, tokens } = codeAt({ source, start, end });
  while (tokens.at(-1)?.text === ';') tokens.pop();
  const last = tokens.at(-1);
  const length = last ? last.start + last.text.length : 0;
  const span = { source, start, end: start + length };
  return { code: { text: text.slice(0, length), tokens, span, verbatim: true }, end };
}

/** Whether the code has no comma or semicolon outside brackets, so that assigning it assigns all of it. */
export function isOneExpression({ tokens }: Code): boolean {
  let depth = 0;
  for (const { kind, text } of tokens) {
    if (kind !== 'punctuator') continue;
    if (text === '(' || text === '[' || text === '{') depth++;
    else if (text === ')' || text === ']' || text === '}') depth--;
    else if (depth === 0 && (text === ',' || text === ';')) return false;
  }
  return true;
}

const TYPE_PART = /[=-]>|[<>]|%%|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\*[\s\S]*?\*\/|\/\/.*/g;
const MAX_TYPE_LENGTH = 20_000;

/** The type between the angle bracket at `open` and its partner, if it has one. */
export function angledType(source: Source, open: number): Embedded | undefined {
  const text = source.text.slice(open, open + MAX_TYPE_LENGTH);
  let depth = 0;
  for (const { 0: part, index } of text.matchAll(TYPE_PART)) {
    if (part === '%%') break;
    if (part === '<') depth++;
    if (part === '>' && --depth === 0) {
      return { code: codeAt({ source, start: open + 1, end: open + index }), end: open + index + 1 };
    }
  }
  return undefined;
}
