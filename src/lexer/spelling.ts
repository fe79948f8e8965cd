// The text that a rule such as `"select"\b` or `order\s+by` stands for. Completion and repair show it to users in place
// of the token's name.
import type { AST } from '@eslint-community/regexpp';
import type { LexerRule } from '../syntax/lex/spec';
import { parseRegex } from './regex-syntax';

/** Counted repeats can spell more than any keyword has. */
const MAX_LENGTH = 1000;

/** No more spellings of one rule are kept. */
const MAX_TEXTS = 64;

interface Spelling {
  /** At least one. */
  texts: string[];
  /** Every way to match is white space, so it does not matter how much of it there is. */
  blank: boolean;
}

const NOTHING: Spelling = { texts: [''], blank: true };

/** Of texts that differ only in case, the first. */
export function distinctTexts(texts: string[]): string[] {
  const byLowerCase = new Map<string, string>();
  for (const text of texts) if (!byLowerCase.has(text.toLowerCase())) byLowerCase.set(text.toLowerCase(), text);
  return [...byLowerCase.values()].slice(0, MAX_TEXTS);
}

function joined(parts: Spelling[]): Spelling {
  let texts = [''];
  for (const part of parts) texts = texts.flatMap((head) => part.texts.map((tail) => head + tail)).slice(0, MAX_TEXTS);
  return { texts, blank: parts.every(({ blank }) => blank) };
}

function allSpelled<T>(nodes: T[], spellOne: (node: T) => Spelling | undefined): Spelling[] | undefined {
  const spellings = nodes.map(spellOne);
  return spellings.every((spelling) => spelling !== undefined) ? spellings : undefined;
}

function spellChoice(ways: AST.Node[]): Spelling | undefined {
  const spellings = allSpelled(ways, spell);
  if (!spellings?.length) return undefined;
  const texts = distinctTexts(spellings.flatMap((spelling) => spelling.texts).filter(Boolean));
  const blank = spellings.every((spelling) => spelling.blank);
  return { texts: blank ? [texts.includes(' ') ? ' ' : (texts[0] ?? '')] : texts.length ? texts : [''], blank };
}

function spellRepeat({ element, min, max }: AST.Quantifier): Spelling | undefined {
  const once = spell(element);
  if (!once || min * once.texts[0].length > MAX_LENGTH) return undefined;
  const isText = min === max || max === 1;
  return isText || once.blank
    ? joined([{ ...once, texts: [''] }, ...Array(Math.min(min, MAX_LENGTH)).fill(once)])
    : undefined;
}

function spell(node: AST.Node): Spelling | undefined {
  switch (node.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      return spellChoice(node.alternatives);
    case 'Alternative': {
      const parts = allSpelled(node.elements, spell);
      return parts && joined(parts);
    }
    case 'Quantifier':
      return spellRepeat(node);
    case 'Assertion':
      return NOTHING;
    case 'Character': {
      const text = String.fromCodePoint(node.value);
      return { texts: [text], blank: text.trim() === '' };
    }
    case 'CharacterClass':
      return node.negate ? undefined : spellChoice(node.elements);
    case 'CharacterSet':
      return node.kind === 'space' && !node.negate ? { texts: [' '], blank: true } : undefined;
    default:
      return undefined;
  }
}

/**
 * The texts of a keyword or operator rule, as they are written: without optional parts, and with the least white
 * space. Rules for open sets of texts, such as names and numbers, have none.
 */
export function textsOf({ pattern, flags }: LexerRule): string[] {
  try {
    return spell(parseRegex(pattern, flags))?.texts.filter(Boolean) ?? [];
  } catch (error) {
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

/** The first of a rule's texts. */
export function spellingOf(rule: LexerRule): string | undefined {
  return textsOf(rule)[0];
}
