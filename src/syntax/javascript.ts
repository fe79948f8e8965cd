import { Refusal } from '../diagnostics';
import type { Source, Span } from '../source';
import type { Code, CodeToken } from './code';
import { CodeScanner } from './code-scanner';

/** The tokens of `text` from `from` on, read on demand so that a caller can stop where the code ends. */
export function* codeTokens(text: string, from = 0): Generator<CodeToken> {
  const scanner = new CodeScanner(text, from, 0);
  for (let token = scanner.next(); token; token = scanner.next()) yield token;
}

function allTokens(text: string): CodeToken[] {
  const scanner = new CodeScanner(text, 0, 0);
  const tokens: CodeToken[] = [];
  for (let token = scanner.next(); token; token = scanner.next()) tokens.push(token);
  return tokens;
}

/** The code that `span` holds. */
export function codeAt(span: Span): Code {
  const text = span.source.text.slice(span.start, span.end);
  return { text, tokens: allTokens(text), span, verbatim: true };
}

/** Code that is not written out in the source, placed at the span that it comes from. */
export function codeFor(text: string, span: Span): Code {
  return { text, tokens: allTokens(text), span, verbatim: false };
}

/** The code between the brace at `openIndex` and its partner, which is at the code's `span.end`. */
export function bracedCode(source: Source, openIndex: number): Code {
  const start = openIndex + 1;
  const scanner = new CodeScanner(source.text, start, start);
  const tokens: CodeToken[] = [];
  let depth = 0;
  for (let token = scanner.next(); token; token = scanner.next()) {
    if (depth === 0 && token.text === '}') {
      const end = start + token.start;
      return { text: source.text.slice(start, end), tokens, span: { source, start, end }, verbatim: true };
    }
    depth = scanner.depth;
    tokens.push(token);
  }
  throw new Refusal('unclosed-code', { source, start: openIndex, end: start }, 'this "{" is never closed', [
    'Braces in strings, regexes, templates and comments do not count, so look for one of those that is left open too.',
  ]);
}

/** The statements of a function, however it is spelt. */
export function functionBody(source: string): string | undefined {
  let depth = 0;
  let afterArrow = false;
  for (const { text, start } of codeTokens(source)) {
    if (depth === 0 && text === '{') return source.slice(start + 1, source.lastIndexOf('}'));
    if (afterArrow) return `return ${source.slice(start)};`;
    if (text === '(' || text === '[') depth++;
    else if (text === ')' || text === ']') depth--;
    else afterArrow = depth === 0 && text === '=>';
  }
  return undefined;
}

/** The place of a part of some code, or of all of it where the source does not have its very text. */
export function spanInCode({ span, verbatim }: Code, start: number, end: number): Span {
  return verbatim ? { source: span.source, start: span.start + start, end: span.start + end } : span;
}
