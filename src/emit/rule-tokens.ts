// What can be told about tokens from the lexer rules that give them.
import { tokensOfRule } from '../checks/returned-tokens';
import { ERROR_SYMBOL, type Grammar } from '../grammar/grammar';
import { distinctTexts, spellingOf, textsOf } from '../lexer/spelling';
import type { LexerRule, LexerSpec, StartCondition } from '../syntax/lex/spec';
import type { TokenIds } from './lexer-actions';

/** Words and a space: only a string, a comment or the like takes this in. */
const PROSE = 'qz qz';
/** `<<EOF>>`, perhaps after white space. */
const END_PATTERN = /^(?:\((?:\?:)?)*(?:\\s\*)?\$\)*$/;

/** The length of a rule's match at the start of a short text, or -1. */
export function matchLength({ pattern, flags }: LexerRule, text: string): number {
  try {
    return new RegExp(`^(?:${pattern})`, flags.replace(/[gy]/g, '')).exec(text)?.[0].length ?? -1;
  } catch {
    return -1;
  }
}

/** The tokens that mean the end of input and nothing else. By convention `EOF` is one. */
export function endTokenNames(spec?: LexerSpec): string[] {
  const namesFrom = (atEnd: boolean) =>
    spec?.rules.flatMap((rule) => (END_PATTERN.test(rule.pattern) === atEnd ? tokensOfRule(rule).names : [])) ?? [];
  const others = new Set(namesFrom(false));
  return [...new Set(['EOF', ...namesFrom(true)])].filter((name) => !others.has(name));
}

/** The tokens that the lexer gives for a word that is no keyword. */
export function wordTokenNames(spec?: LexerSpec): Set<string> {
  const takesWords = (rule: LexerRule) => ['qz', 'QZ'].some((word) => matchLength(rule, `${word} z`) === word.length);
  const tokens = spec?.rules.filter(takesWords).map((rule) => tokensOfRule(rule).names) ?? [];
  return new Set(tokens.filter(({ length }) => length === 1).flat());
}

export function returnsNothing({ action }: LexerRule): boolean {
  return !action.tokens.some(({ text }) => text === 'return');
}

/** In a condition without keywords, the rule that passes over words or takes several into one match, if one does. */
function proseRule({ name, rules: ids }: StartCondition, spec: LexerSpec): LexerRule | undefined {
  const rules = ids.map((id) => spec.rules[id]).filter(({ implicit }) => !implicit);
  if (name === 'INITIAL' || rules.some((rule) => /^\w\w/.test(spellingOf(rule) ?? ''))) return undefined;
  const matches = rules.map((rule) => ({ rule, length: matchLength(rule, PROSE) })).filter(({ length }) => length > 0);
  const [winner] = spec.matching === 'first' ? matches : matches.sort((a, b) => b.length - a.length);
  return winner && (winner.length === PROSE.length || returnsNothing(winner.rule)) ? winner.rule : undefined;
}

/** The start conditions that stand for the inside of a string or comment. */
export function proseConditionsOf(spec: LexerSpec): StartCondition[] {
  return spec.conditions.filter((condition) => proseRule(condition, spec));
}

/** Rules such as a closing quote, whose token stands for the text that was gathered before it. */
function closingRules(spec: LexerSpec): Set<number> {
  const gathering = spec.conditions.filter((condition) => {
    const rule = proseRule(condition, spec);
    return rule && returnsNothing(rule);
  });
  return new Set(gathering.flatMap(({ rules }) => rules).filter((id) => !spec.conditions[0].rules.includes(id)));
}

/** The texts of each keyword and operator, if all its rules have some. */
export function allSpellingsOf(spec: LexerSpec | undefined, ids: TokenIds): Map<number, string[]> {
  const spellings = new Map<number, string[]>();
  const closing = spec && closingRules(spec);
  const ownTextRules: ((name: string) => boolean)[] = [];
  spec?.rules.forEach((rule, index) => {
    const { names, givesOwnText } = tokensOfRule(rule);
    const texts = names.length && !closing?.has(index) ? textsOf(rule) : [];
    for (const id of names.flatMap((name) => ids.get(name) ?? [])) {
      const earlier = spellings.get(id);
      spellings.set(id, texts.length && earlier?.length !== 0 ? distinctTexts([...(earlier ?? []), ...texts]) : []);
    }
    if (givesOwnText) ownTextRules.push(givesOwnText);
  });
  for (const [name, id] of ids) {
    const isOwnText = !spellings.has(id) && id > ERROR_SYMBOL && ownTextRules.some((gives) => gives(name));
    if (name && !spellings.get(id)?.length && (isOwnText || !/[\p{L}\d]/u.test(name))) spellings.set(id, [name]);
  }
  return new Map([...spellings].filter(([, texts]) => texts.length));
}

/** The first text of each keyword and operator. */
export function spellingsOf(spec: LexerSpec | undefined, ids: TokenIds): Map<number, string> {
  return new Map([...allSpellingsOf(spec, ids)].map(([id, [text]]) => [id, text]));
}

/** For a rule with an open set of texts: the one token that it gives, or '' if it skips them. */
export function openTokenOf(rule: LexerRule): string | undefined {
  if (rule.implicit || spellingOf(rule) !== undefined) return undefined;
  if (!rule.action.tokens.some(({ text }) => text !== ';')) return '';
  const names = new Set(tokensOfRule(rule).names.filter((name) => name !== 'error'));
  return names.size === 1 ? [...names][0] : undefined;
}

/** Whether a rule takes any one character, as `.` does. */
export function isCatchAll(rule: LexerRule): boolean {
  return ['""', '\x01\x01'].every((text) => matchLength(rule, text) === 1);
}

/** The tokens of `%insert` that nothing in the lexer gives, so that nobody can write them. */
export function insertOnlyTokens({ insertions, symbols }: Grammar, spec: LexerSpec | undefined): number[] {
  const isGiven = (name: string) => (rule: LexerRule) => {
    const { names, givesOwnText } = tokensOfRule(rule);
    return names.includes(name) || givesOwnText?.(name);
  };
  return insertions.map(({ token }) => token).filter((token) => spec && !spec.rules.some(isGiven(symbols[token].name)));
}
