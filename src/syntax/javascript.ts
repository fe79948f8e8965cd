import jsTokens from 'js-tokens';
import type { Span } from '../source';
import type { Code, CodeToken } from './code';

const KINDS: Record<string, CodeToken['kind'] | undefined> = {
  IdentifierName: 'name',
  PrivateIdentifier: 'name',
  StringLiteral: 'string',
  NoSubstitutionTemplate: 'template',
  TemplateHead: 'template',
  TemplateMiddle: 'template',
  TemplateTail: 'template',
  RegularExpressionLiteral: 'regex',
  NumericLiteral: 'number',
  Punctuator: 'punctuator',
  Invalid: 'invalid',
};

/** The tokens of `text` from `from` on, read on demand so that a caller can stop where the code ends. */
export function* codeTokens(text: string, from = 0): Generator<CodeToken> {
  let start = from;
  for (const { type, value } of jsTokens(text.slice(from))) {
    const kind = KINDS[type];
    if (kind) yield { kind, text: value, start };
    start += value.length;
  }
}

/** The code that `span` holds. */
export function codeAt(span: Span): Code {
  const text = span.source.text.slice(span.start, span.end);
  return { text, tokens: [...codeTokens(text)], span, verbatim: true };
}

/** Code that is not written out in the source, placed at the span that it comes from. */
export function codeFor(text: string, span: Span): Code {
  return { text, tokens: [...codeTokens(text)], span, verbatim: false };
}
