// The text that a rule such as `"select"\b` or `order\s+by` stands for. Completion and repair show it to users in place
// of the token's name.
import type { AST } from '@eslint-community/regexpp';
import type { LexerRule } from '../syntax/lex/spec';
import { parseRegex } from './regex-syntax';

/** Counted repeats can spell more than any keyword has. */
const MAX_LENGTH = 1000;

interface Spelling {
  text: string;
  /** Every way to match is white space, so it does not matter how much of it there is. */
  blank: boolean;
}

const NOTHING: Spelling = { text: '', blank: true };

function allSpelled<T>(nodes: T[], spellOne: (node: T) => Spelling | undefined): Spelling[] | undefined {
  const spellings = nodes.map(spellOne);
  return spellings.every((spelling) => spelling !== undefined) ? spellings : undefined;
}

function spellChoice(ways: AST.Node[]): Spelling | undefined {
  const spellings = allSpelled(ways, spell);
  if (!spellings?.length) return undefined;
  const text = spellings.find((spelling) => spelling.text !== '')?.text ?? '';
  return { text, blank: spellings.every(({ blank }) => blank) };
}

function spellRepeat({ element, min, max }: AST.Quantifier): Spelling | undefined {
  const once = spell(element);
  if (!once || min * once.text.length > MAX_LENGTH) return undefined;
  const isText = min === max || max === 1;
  return isText || once.blank ? { ...once, text: once.text.repeat(Math.min(min, MAX_LENGTH)) } : undefined;
}

function spell(node: AST.Node): Spelling | undefined {
  switch (node.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      return spellChoice(node.alternatives);
    case 'Alternative': {
      const parts = allSpelled(node.elements, spell);
      return parts && { text: parts.map(({ text }) => text).join(''), blank: parts.every(({ blank }) => blank) };
    }
    case 'Quantifier':
      return spellRepeat(node);
    case 'Assertion':
      return NOTHING;
    case 'Character': {
      const text = String.fromCodePoint(node.value);
      return { text, blank: text.trim() === '' };
    }
    case 'CharacterClass':
      return node.negate ? undefined : spellChoice(node.elements);
    case 'CharacterSet':
      return node.kind === 'space' && !node.negate ? { text: ' ', blank: true } : undefined;
    default:
      return undefined;
  }
}

/**
 * The text of a keyword or operator rule, as it is written: of several spellings the first, without optional parts,
 * and with the least white space. Rules for open sets of texts, such as names and numbers, have none.
 */
export function spellingOf({ pattern, flags }: LexerRule): string | undefined {
  try {
    return spell(parseRegex(pattern, flags))?.text || undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
