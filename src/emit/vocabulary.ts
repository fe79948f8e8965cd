// Tells editors which tokens are keywords, strings, numbers and so on, by trying typical texts on the lexer's rules.
import { tokensOfRule } from '../checks/returned-tokens';
import { ERROR_SYMBOL, type Grammar } from '../grammar/grammar';
import { spellingOf } from '../lexer/spelling';
import type { TokenKind, Vocabulary } from '../runtime/services/tree/data';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import type { TokenIds } from './lexer-actions';
import { matchLength, proseConditionsOf, returnsNothing, spellingsOf } from './rule-tokens';

const quoted = (open: string, close = open) => [`${open}qz qz${close}`, `${open}q${close}`];

/** A rule is of the first kind of which it matches a whole sample. One that takes any words is for running text. */
const SAMPLES: [TokenKind, string[]][] = [
  ['string', ['qz, qz.', ': qz, qz.']],
  // This comes before comments, since a name that may hold spaces and signs also matches their samples.
  ['name', ['qz']],
  ['comment', [...['#', '#!', '//', '--', ';', '%', '%%'].map((mark) => `${mark} qz qz`), '/* qz */', '<!-- qz -->']],
  ['name', ['QZ', 'Qz', '$qz', '@qz', '#qz', ':qz', '?qz', '--qz']],
  ['number', ['17', '7', '017', '1.5', '1e3', '0x1f', '0o17', '0b1', '17n', '17px', '17%', '1979-05-27', '07:32:00']],
  ['string', [...['"', "'", '`', '"""', "'''"].flatMap((mark) => quoted(mark)), '/qz/', '`qz${', '}qz${', '}qz`']],
];

/** For the tokens whose rules do not tell. */
const KINDS_BY_NAME: [TokenKind, RegExp][] = [
  ['string', /string|^str$|text|regex|char/i],
  ['number', /num|^int|float|digit|decimal/i],
  ['name', /name|ident|(?:^|_)id$|word|var/i],
];

const OPENING = /[([{<]$|^[([{]/;
const CLOSING = /^[)\]}>]|[)\]}]$/;
const USUAL_PAIRS = ['()', '[]', '{}'];

function matchesAll(rule: LexerRule, sample: string): boolean {
  return matchLength(rule, sample) === sample.length || matchLength(rule, `${sample}\n`) >= sample.length;
}

function kindOfSpelling(spelling: string): TokenKind | undefined {
  if (!spelling.trim()) return undefined;
  if (/\p{L}/u.test(spelling)) return 'keyword';
  if (/^\d+$/.test(spelling)) return 'number';
  if (/^["'`]+$/.test(spelling)) return 'string';
  if (/^[()[\]{}]+$/.test(spelling)) return 'bracket';
  return /^[,;:.]$/.test(spelling) ? 'punctuation' : 'operator';
}

/** By token name, the kind of the first rule that gives the token and has one. Rules for running text count last. */
function kindsOfRules(spec: LexerSpec): Map<string, TokenKind> {
  const inProse = new Set(proseConditionsOf(spec).flatMap(({ rules }) => rules));
  for (const id of spec.conditions[0].rules) inProse.delete(id);
  const kinds = new Map<string, TokenKind>();
  const rules = [...spec.rules.entries()].sort(([a], [b]) => Number(inProse.has(a)) - Number(inProse.has(b)));
  for (const [id, rule] of rules) {
    if (spellingOf(rule) !== undefined && !inProse.has(id)) continue;
    const names = tokensOfRule(rule).names.filter((name) => !kinds.has(name));
    // A rule for any one character is there to report it.
    if (!names.length || (matchLength(rule, '~~') === 1 && matchLength(rule, 'qz') === 1)) continue;
    const sampled = () => SAMPLES.find(([, samples]) => samples.some((sample) => matchesAll(rule, sample)))?.[0];
    const kind = inProse.has(id) ? 'string' : sampled();
    if (kind) for (const name of names) kinds.set(name, kind);
  }
  return kinds;
}

/** The usual pairs, those of `%brackets`, and tokens such as `calc(` and `<` where a production goes on to close them. */
function bracketsOf(grammar: Grammar, spellings: Map<number, string>, spec?: LexerSpec): Vocabulary['brackets'] {
  const pairs = [...(spec?.layout?.brackets ?? [])];
  const nameOf = (id: number) => grammar.symbols[id].name;
  const spelt = (text: string) => [...spellings].flatMap(([id, spelling]) => (spelling === text ? nameOf(id) : []));
  for (const [open, close] of USUAL_PAIRS) {
    for (const first of spelt(open)) for (const second of spelt(close)) pairs.push([first, second]);
  }
  for (const { rhs } of (grammar.written ?? grammar).productions) {
    const open: number[] = [];
    for (const id of rhs) {
      const spelling = spellings.get(id) ?? '';
      const opener = CLOSING.test(spelling) ? open.pop() : undefined;
      if (opener !== undefined) pairs.push([nameOf(opener), nameOf(id)]);
      else if (OPENING.test(spelling) && !CLOSING.test(spelling)) open.push(id);
    }
  }
  return [...new Map(pairs.map((pair) => [JSON.stringify(pair), pair])).values()];
}

export function vocabularyOf(grammar: Grammar, ids: TokenIds, spec?: LexerSpec): Vocabulary {
  const spellings = spellingsOf(spec, ids);
  const ruleKinds = spec ? kindsOfRules(spec) : new Map<string, TokenKind>();
  const tokens = grammar.symbols.flatMap(({ name, terminal, madeFor }, id): Vocabulary['tokens'] => {
    if (!terminal || madeFor || id <= ERROR_SYMBOL) return [];
    const spelling = spellings.get(id);
    // An alias can pass for the spelling of a comment that only starts with it.
    if (spelling !== undefined && ruleKinds.get(name) !== 'comment')
      return [[name, kindOfSpelling(spelling) ?? null, spelling]];
    const byName = KINDS_BY_NAME.find(([, pattern]) => pattern.test(name))?.[0];
    return [[name, /comment/i.test(name) ? 'comment' : (ruleKinds.get(name) ?? byName ?? null)]];
  });
  const layout = spec?.layout;
  return {
    tokens,
    brackets: bracketsOf(grammar, spellings, spec),
    ...(layout && { layout: { indent: layout.indent, dedent: layout.dedent, newline: layout.newline } }),
  };
}

/** The punctuation that a rule skips along with spaces, unless it starts a comment there. */
export function spacingCharactersOf({ rules, conditions }: LexerSpec): string {
  const blankRules = conditions[0].rules
    .map((id) => rules[id])
    .filter((rule) => returnsNothing(rule) && matchLength(rule, ' q') === 1 && matchLength(rule, 'q') < 1);
  return [...',;|_'].filter((mark) => blankRules.some((rule) => matchLength(rule, `${mark}q`) === 1)).join('');
}
