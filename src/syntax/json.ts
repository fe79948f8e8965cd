import { Refusal } from '../diagnostics';
import type { Source, Span } from '../source';
import { codeTokens } from './javascript';

/** Where a JSON value is written. */
export interface JsonPlace {
  span: Span;
  /** The name of the property that it is the value of. */
  key?: Span;
  /** By property name or by index. */
  children?: Map<string | number, JsonPlace>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether the first thing after any comments is the brace of an object. No grammar or lexer text starts so. */
export function startsLikeJson(text: string): boolean {
  const [first] = codeTokens(text);
  return first?.text === '{' && text[first.start + 1] !== '{';
}

/** Parses JSON, or JSON5 with its comments. */
export function parseJson(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch {
    return parseJson5(source);
  }
}

function parseJson5(source: Source): unknown {
  const json5: typeof import('json5') = require('json5');
  try {
    // json5 prints a warning about these two characters unless they are escaped.
    return json5.parse(source.text.replace(/[\u2028\u2029]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`));
  } catch (error) {
    const {
      message,
      lineNumber = 1,
      columnNumber = 1,
    } = error as Error & { lineNumber?: number; columnNumber?: number };
    const lineStart = source.text.split('\n', lineNumber - 1).reduce((sum, line) => sum + line.length + 1, 0);
    const start = Math.min(lineStart + Math.max(columnNumber - 1, 0), source.text.length);
    const reason = message.replace(/^JSON5: | at \d+:\d+$/g, '');
    throw new Refusal('json-syntax', { source, start, end: start }, `the JSON is not valid: ${reason}`);
  }
}

const JSON_TOKEN =
  /"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'[^'\\]*(?:\\[\s\S][^'\\]*)*'|\/\/.*|\/\*[\s\S]*?\*\/|[[\]{}]|[^\s,:[\]{}/]+/g;

function keyName(text: string): string {
  if (text[0] !== '"' && text[0] !== "'") return text;
  return text.includes('\\') ? String(parseJson({ name: '', text })) : text.slice(1, -1);
}

/** The places of all values in valid JSON or JSON5. */
export function locateJson(source: Source): JsonPlace {
  const { text } = source;
  const top: JsonPlace = { span: { source, start: 0, end: 0 }, children: new Map() };
  const open = [top];
  let key: Span | undefined;
  JSON_TOKEN.lastIndex = 0;
  for (let match = JSON_TOKEN.exec(text); match; match = JSON_TOKEN.exec(text)) {
    const first = text[match.index];
    if (first === '/') continue;
    const span = { source, start: match.index, end: JSON_TOKEN.lastIndex };
    const parent = open[open.length - 1];
    if (first === '}' || first === ']') {
      parent.span.end = span.end;
      open.pop();
    } else if (!key && parent !== top && text[parent.span.start] === '{') {
      key = span;
    } else {
      const place: JsonPlace = { span, key, children: first === '{' || first === '[' ? new Map() : undefined };
      parent.children?.set(key ? keyName(text.slice(key.start, key.end)) : parent.children.size, place);
      if (place.children) open.push(place);
      key = undefined;
    }
  }
  return childPlace(top, 0);
}

/** The place of a property or element, or that of its parent where the text does not have it. */
export function childPlace(parent: JsonPlace, key: string | number): JsonPlace {
  return parent.children?.get(key) ?? { span: parent.span };
}
