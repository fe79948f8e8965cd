import type { Report } from '../../diagnostics';
import type { JsonLexer } from '../../options';
import type { Span } from '../../source';
import { Cursor } from './cursor';
import { readDefinitions } from './definitions';
import { Draft, type LexerContext } from './draft';
import { finish } from './finish';
import { FlexPatterns } from './flex-patterns';
import { GhoMacros } from './gho-macros';
import { GhoPatterns } from './gho-patterns';
import { JisonPatterns } from './jison-patterns';
import { readJsonLexer } from './json';
import { Macros } from './macros';
import { readRules } from './rules';
import type { LexerSpec } from './spec';

export { findLexerEnd } from './block-end';

const PATTERN_READERS = { jison: JisonPatterns, gho: GhoPatterns, flex: FlexPatterns };

function isSpan(input: Span | JsonLexer): input is Span {
  return typeof input?.start === 'number' && typeof (input as Span).source?.text === 'string';
}

/** Reads the text of a lexer, or jison's JSON form of one, and translates its patterns to regexes. */
export function readLexer(input: Span | JsonLexer, context: LexerContext, report: Report): LexerSpec {
  const { patternSyntax } = context.dialect;
  const draft = new Draft(context, report);
  if (!isSpan(input)) {
    readJsonLexer(input, draft, patternSyntax === 'gho' ? new GhoMacros(draft) : new Macros(draft));
    return finish(draft, context.span);
  }
  const cursor = new Cursor(input, context.margin?.marks);
  const patterns = new PATTERN_READERS[patternSyntax](draft);
  readDefinitions(cursor, draft, patterns);
  readRules(cursor, draft, patterns);
  return finish(draft, input);
}
