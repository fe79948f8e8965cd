// What a parser throws under `--run`, as diagnostics in the input or the grammar.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { type Diagnostic, toDiagnostic } from '../diagnostics';
import type { ErrorHash } from '../runtime/services/types';
import { offsetAt, type Source, type Span } from '../source';
import { aboutFile } from './failure';
import { GENERATED_MARK } from './load-parser';

interface Thrown {
  name?: string;
  message?: string;
  stack?: string;
  hash?: ErrorHash;
}

const LINE_END_TOKEN = /\\n|new.?line|line.?(?:end|break|feed)|end.of.line|\b(?:nl|eol|lf|crlf)\b/i;
const IMPORTED_NAME = /\b(?:from|import|require)\s*\(?\s*(['"]([^'"\n]+)['"])/g;

/** `line` counts from 1 and `column` from 0. */
function spanAt(source: Source, line: number, column: number, length = 0): Span {
  const start = offsetAt(source, { line, column: column + 1 });
  return { source, start, end: start + length };
}

/** The place in the grammar of the innermost call that has one. */
function placeInGrammar(stack: string, map: string): Span | undefined {
  const payload: SourceMapPayload = JSON.parse(map);
  const sourceMap = new SourceMap(payload);
  for (const frame of stack.split(GENERATED_MARK).slice(1)) {
    const [line, column] = (/^\d*:(\d+):(\d+)/.exec(frame) ?? []).slice(1).map((number) => +number - 1);
    const entry = sourceMap.findEntry(line, column);
    if (!('originalSource' in entry) || !entry.originalSource || entry.generatedLine !== line) continue;
    const text = payload.sourcesContent[payload.sources.indexOf(entry.originalSource)];
    return spanAt({ name: entry.originalSource, text }, entry.originalLine + 1, entry.originalColumn);
  }
  return undefined;
}

function placeInInput({ line, column, loc, token, text }: ErrorHash, input: Source, shown?: Span): Span | undefined {
  if (column !== undefined) return spanAt(input, line, column - 1, text?.length);
  if (shown || !loc?.first_line) return shown;
  return token ? spanAt(input, loc.first_line, loc.first_column) : spanAt(input, loc.last_line, loc.last_column);
}

/** A parser's message on one line, without its own excerpt of the input. */
export function headline(message: string): string {
  return message
    .replace(/\s*Erroneous area:.*/s, '')
    .replace(/\s*\n.*\n[-. \t]*\^+$\n?/m, ' ')
    .replace(/^\d+:\d+: /, '')
    .trim();
}

/** Names the cause where an error lies in how the file was saved. */
export function syntaxError(span: Span, message: string, notes: string[] = []): Diagnostic {
  const { text } = span.source;
  const rest = text.slice(span.start);
  const causes = [
    rest === '' && /[^\n]$/.test(text) && LINE_END_TOKEN.test(message) && 'The input does not end with a line break.',
    /^\r?\n$/.test(rest) && 'This is the line break that ends the input, and the grammar does not skip it.',
    /^[ \t]+(?:[\r\n]|$)/.test(rest) && 'This is white space at the end of a line, and the grammar does not skip it.',
    /^\t+\S/.test(rest) && 'This is a tab.',
    /^[^\S \t\r\n]/.test(rest) &&
      `This is the space U+${rest.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}.`,
  ].filter((cause) => cause !== false);
  return toDiagnostic({ code: 'syntax-error', severity: 'error', span, message, notes: [...notes, ...causes] });
}

/** `shown` is the place in `input` that the lexer was last asked to show for a message. */
export function describeThrown(error: unknown, input: Source, map: string | undefined, shown?: Span): Diagnostic {
  const wrapper: Thrown = Object(error);
  // jison-gho wraps what an action throws.
  const cause = wrapper.hash?.exception ?? error;
  const { name, message, stack = '', hash }: Thrown = Object(cause);
  const text = message ?? (typeof cause === 'string' ? cause : 'the grammar threw a value that is not an error');
  const inGrammar = hash || map === undefined ? undefined : placeInGrammar(stack, map);
  // An action may fail after the parser has recovered from the error that was shown.
  const isFault = cause !== error || (!hash && inGrammar && name !== 'Error' && name !== 'SyntaxError');
  const inInput = isFault ? undefined : placeInInput(hash ?? {}, input, shown);
  if (inInput) return syntaxError(inInput, headline(`${text}`));

  const [first, ...more] = `${name ? `${name}: ` : ''}${text}`.replace(/\nRequire stack:.*/s, '').split('\n');
  if (!inGrammar) return { ...aboutFile(input.name, 'exception', first), notes: more };
  const notes = [...more, `The grammar's code threw this while reading ${input.name}.`];
  return toDiagnostic({ code: 'exception', severity: 'error', span: inGrammar, message: first, notes });
}

/** The import or `require` in the grammar that a message of Node's loader is about. */
function placeOfImport(message: string, map: string): Span | undefined {
  const { sources, sourcesContent }: SourceMapPayload = JSON.parse(map);
  for (const [index, text] of sourcesContent.entries()) {
    for (const found of text.matchAll(IMPORTED_NAME)) {
      const [whole, quoted, specifier] = found;
      // The message has a file by its whole path, and may have a package without the path inside it.
      const names = [specifier.replace(/^(?:\.\.?\/)+/, '/'), `'${specifier}`, `'${specifier.split('/')[0]}`];
      if (!names.some((name) => message.replaceAll('\\', '/').includes(`${name}'`))) continue;
      const end = found.index + whole.length;
      return { source: { name: sources[index], text }, start: end - quoted.length, end };
    }
  }
  return undefined;
}

/** What the module threw before it saw any input is the grammar's fault. */
export function describeLoadFailure(error: unknown, grammarPath: string, map: string): Diagnostic {
  const { name, message = `${error}`, stack = '' }: Thrown = Object(error);
  const [first, ...more] = `${name ? `${name}: ` : ''}${message}`
    .replace(/\nRequire stack:.*/s, '')
    .replace(/ imported from .*\?generated\d+/, '')
    .split('\n');
  const notes = [...more, 'This happened while the parser was loaded, before it read any input.'];
  const span = placeOfImport(first, map) ?? placeInGrammar(stack, map);
  if (!span) return { ...aboutFile(grammarPath, 'exception', first), notes };
  return toDiagnostic({ code: 'exception', severity: 'error', span, message: first, notes });
}
