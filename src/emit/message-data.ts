// What messages and repairs need to know of a grammar's tokens.
import type { Grammar, SymbolId } from '../grammar/grammar';
import type { Scanner } from '../lexer/scanner';
import { MAX_CHOICES } from '../runtime/core/format';
import type { Features } from '../runtime/hosts/features';
import type { LexerSpec } from '../syntax/lex/spec';
import { nameStepsOf } from './keyword-names';
import { labelsOf } from './labels';
import type { TokenIds } from './lexer-actions';
import { packNumbers } from './pack';
import type { BuiltParser } from './parser-body';
import { allSpellingsOf, endTokenNames, insertOnlyTokens, spellingsOf } from './rule-tokens';
import type { RuntimeData } from './runtime-templates';
import { packingOrder, withClassesOrdered } from './scanner-order';
import { literal, quote } from './text';
import { tokenBeginningsOf } from './unfinished-tokens';

/** The features of a parser that has neither precise errors nor the editor functions. */
const NO_MESSAGES = {
  tokenWords: false,
  keywordNames: false,
  manyTokens: false,
  labels: false,
  insertOnlyTokens: false,
  unfinishedTokens: false,
} satisfies Partial<Features>;

export type MessageFeatures = Pick<Features, keyof typeof NO_MESSAGES>;

/** A token with more spellings than this goes by its name. */
const MAX_SPELLINGS = 4;
/** An alias that is words, or has brackets or quotes of its own, as opposed to the token's own text. */
const DESCRIPTION = /^[\p{L}\d]+(?:[-_'][\p{L}\d]+)*$|\p{L}\S* +\S|^<\p{L}.*>$|^(["'`]).+\1$/u;

/** What a message says for each token, where that is not its alias or its name. */
function tokenWordsOf({ symbols }: Grammar, ids: TokenIds, spec?: LexerSpec): Record<SymbolId, string | string[]> {
  const spellings = allSpellingsOf(spec, ids);
  const ends = endTokenNames(spec);
  const entries = symbols.flatMap(({ name, description, terminal }, id) => {
    if (!terminal) return [];
    const texts = spellings.get(id) ?? [];
    if (description) {
      const isText = texts.some((text) => text.toLowerCase() === description.toLowerCase());
      return isText || !DESCRIPTION.test(description) ? [[id, JSON.stringify(description)]] : [];
    }
    if (ends.includes(name)) return [[id, 'end of input']];
    // `NEWLINE` says more than its text does. A name that is not a word is put in quotes anyway.
    const isPlain = texts.length === 1 && texts[0] === name && /\W/.test(name);
    if (!texts.length || texts.length > MAX_SPELLINGS || isPlain || texts.some((text) => !text.trim())) return [];
    const words = texts.map((text) => JSON.stringify(text));
    return [[id, words.length > 1 ? words : words[0]]];
  });
  return Object.fromEntries(entries);
}

/** `scanner` is the DFA as the module has it. */
export function messageParts(
  { grammar, automaton, lexer }: BuiltParser,
  ids: TokenIds,
  scanner: Scanner | undefined,
  { preciseErrors, editor }: Pick<Features, 'preciseErrors' | 'editor'>,
): { features: MessageFeatures; data: RuntimeData } {
  if (!preciseErrors && !editor) return { features: NO_MESSAGES, data: {} };
  const spec = lexer?.spec;
  const nameSteps = nameStepsOf(grammar, automaton, spellingsOf(spec, ids), spec);
  const words = tokenWordsOf(grammar, ids, spec);
  const labels = labelsOf(grammar, automaton);
  const insertOnly = insertOnlyTokens(grammar, spec);
  const nounOf = (token: string) =>
    grammar.symbols[ids.get(token) ?? 0].description?.replace(/^(?:an?|the) /i, '') ?? token;
  const beginnings = scanner && spec ? [...tokenBeginningsOf(scanner, spec, nounOf)] : [];
  return {
    features: {
      tokenWords: true,
      keywordNames: nameSteps.some(Boolean),
      manyTokens:
        grammar.symbols.flatMap(({ terminal }, id) => (terminal ? (words[id] ?? id) : [])).length > MAX_CHOICES,
      labels: labels.length > 0,
      insertOnlyTokens: insertOnly.length > 0,
      unfinishedTokens: beginnings.length > 0,
    },
    data: {
      tokenWords: () => literal(words),
      packedNameSteps: () => quote(packNumbers(nameSteps)),
      labels: () => literal(labels),
      insertOnlyTokens: () => literal(insertOnly),
      tokenBeginnings: () => {
        const order = packingOrder(withClassesOrdered(scanner as Scanner));
        return literal(Object.fromEntries(beginnings.map(([state, noun]) => [order.indexOf(state), noun])));
      },
    },
  };
}
