// `%options literals`: a lexer rule for each token that the rules write in quotes.
import type { Dialect } from '../dialect';
import type { Span } from '../source';
import { codeFor } from '../syntax/javascript';
import { RESERVED } from '../syntax/lex/flex-names';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { unescapeString } from '../syntax/symbol-syntax';
import type { GrammarTree } from '../syntax/tree';
import { ERROR_SYMBOL, type Grammar, type Options } from './grammar';

/** In jison and jison-gho, quotes do not tell a token's text from its name. */
export function hasLiterals(options: Options, dialect: Dialect): boolean {
  return Boolean(options.literals) && dialect.grammarSyntax === 'bison';
}

/** Gives the TypeScript type of a token that is written as `text` in quotes, if it has one by that. */
export type LiteralTypes = (text: string) => string | undefined;

/** Regex source that matches `text` and nothing else, in Unicode mode. */
function patternFor(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]|\p{Cc}/gu, (character) =>
    /\p{Cc}/u.test(character) ? `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}` : `\\${character}`,
  );
}

/** The text of a rule whose pattern is one fixed string, such as `"{"`. */
function fixedText({ pattern, atLineStart, trailingContext }: LexerRule): string | undefined {
  const isFixed = /^(?:[^$()*+.?[\\\]^{|}]|\\[^\w]|\\[fnrtv]|\\x\w\w|\\u\w{4}|\\u\{\w+\})+$/.test(pattern);
  return isFixed && !atLineStart && trailingContext === undefined ? unescapeString(pattern) : undefined;
}

/** The names that the written lexer may give tokens by: its actions' strings and words, and those of `%indent`. */
function namesIn({ rules, layout }: LexerSpec): Set<string> {
  const words = rules.flatMap(({ action }) =>
    action.tokens.map(({ kind, text }) =>
      kind === 'string' ? unescapeString(text.slice(1, -1)) : kind === 'name' && !RESERVED.has(text) ? text : '',
    ),
  );
  return new Set([...words, ...layoutTokens(layout)]);
}

function layoutTokens(layout: LexerSpec['layout']): string[] {
  return layout ? [layout.indent, layout.dedent, layout.newline] : [];
}

/** For a text in quotes, the type of that very text, if the token can have no other value. */
export function literalTypes(tree: GrammarTree, lexer: LexerSpec): LiteralTypes {
  const isTyped = tree.types.some(({ symbol }) => symbol.name !== 'yy');
  if (!isTyped) return () => undefined;
  const hasOtherCase = (text: string) => lexer.options['case-insensitive'] && text.toLowerCase() !== text.toUpperCase();
  const withOtherValues = new Set([
    ...namesIn(lexer),
    ...lexer.rules.map(fixedText),
    ...tree.insertions.map(({ token }) => token.name),
    ...tree.tokens.map(({ description }) => description),
  ]);
  return (text) => (withOtherValues.has(text) || hasOtherCase(text) ? undefined : JSON.stringify(text));
}

function literalRule(token: string, text: string, span: Span, flags: string): LexerRule {
  return {
    pattern: patternFor(text),
    flags,
    action: codeFor(`return ${JSON.stringify(token)};`, span),
    span,
    literal: true,
  };
}

/**
 * The lexer with the rules for quoted tokens ahead of its own. They apply where a rule that names no start condition
 * does, except where a written rule has the same text, which is how such a token gets an action.
 */
export function withLiterals(lexer: LexerSpec, grammar: Grammar): LexerSpec {
  const caseless = Boolean(lexer.options['case-insensitive']);
  const fold = (text: string | undefined) => (caseless ? text?.toLowerCase() : text);
  const writtenTexts = lexer.rules.map((rule) => fold(fixedText(rule)));
  const textsByCondition = lexer.conditions.map(({ rules }) => new Set(rules.map((rule) => writtenTexts[rule])));
  const returned = namesIn(lexer);
  const fromLayout = layoutTokens(lexer.layout);

  const literals = grammar.symbols.flatMap(({ name, quoted }, id) => {
    if (!quoted || id <= ERROR_SYMBOL || fromLayout.includes(name)) return [];
    // An alias of a token that the lexer returns describes it, as "a number" does, or is spelled there already.
    if (quoted.text !== name && returned.has(name)) return [];
    const appliesIn = lexer.conditions.map(
      ({ inclusive }, condition) => inclusive && !textsByCondition[condition].has(fold(quoted.text)),
    );
    if (!appliesIn.includes(true)) return [];
    return { appliesIn, rule: literalRule(name, quoted.text, quoted.span, caseless ? 'iu' : 'u') };
  });
  const conditions = lexer.conditions.map((condition, index) => ({
    ...condition,
    rules: [
      ...literals.flatMap(({ appliesIn }, rule) => (appliesIn[index] ? rule : [])),
      ...condition.rules.map((rule) => rule + literals.length),
    ],
  }));
  return { ...lexer, rules: [...literals.map(({ rule }) => rule), ...lexer.rules], conditions };
}
