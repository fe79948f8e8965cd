import { buildScanner } from '../../src/lexer/build-scanner';
import { DEAD_STATE, END_CLASS } from '../../src/lexer/scanner';
import { codeFor } from '../../src/syntax/javascript';

/** A lexer with one start condition. A rule is a RegExp, its source, or part of a `LexerRule`. */
export function specOf(rules, matching = 'first') {
  const span = { source: { name: 'test.jisonlex', text: '' }, start: 0, end: 0 };
  return {
    rules: rules.map((rule) => ({ flags: '', action: codeFor('', span), span, ...fieldsOf(rule) })),
    conditions: [{ name: 'INITIAL', inclusive: true, rules: [...rules.keys()], span }],
    matching,
    options: {},
    actionPrelude: [],
    prologue: [],
    epilogue: [],
    span,
  };
}

function fieldsOf(rule) {
  if (rule instanceof RegExp) return { pattern: rule.source, flags: rule.flags };
  return typeof rule === 'string' ? { pattern: rule } : rule;
}

export function scannerOf(spec) {
  return buildScanner(spec, (problem) => {
    throw new Error(problem.message);
  });
}

export function classAt(scanner, input, index) {
  if (index === input.length) return END_CLASS;
  return scanner.rangeClasses[scanner.rangeStarts.findLastIndex((start) => start <= input.charCodeAt(index))];
}

/** The rule and length of the DFA's match, found as the documentation of `Scanner` says. */
export function dfaMatch(spec, scanner, input, start = scanner.starts[0].lineStart) {
  let match = null;
  for (let index = 0, state = start; index <= input.length && state !== DEAD_STATE; index++) {
    state = scanner.transitions[state * scanner.classCount + classAt(scanner, input, index)];
    if (scanner.acceptedRule[state] >= 0) match = [scanner.acceptedRule[state], index + 1 - scanner.lookahead[state]];
  }
  const head = scanner.heads.find(({ rule }) => rule === match?.[0]);
  if (head) match[1] = new RegExp(head.pattern, spec.rules[head.rule].flags).exec(input.slice(0, match[1]))[0].length;
  return match;
}

/** The length of a rule's match by the engine's RegExp, or -1. */
export function regexLength({ pattern, flags }, input, matching) {
  if (matching !== 'longest') return new RegExp(`^(?:${pattern})`, flags).exec(input)?.[0].length ?? -1;
  // Pinning the end makes the regex try every way to reach it.
  for (let length = input.length; length > 0; length--) {
    const rest = input.slice(length);
    const restCount = flags.includes('u') ? [...rest].length : rest.length;
    const match = new RegExp(`^(?:${pattern})(?=[^]{${restCount}}$)`, flags).exec(input);
    if (match?.[0].length === length) return length;
  }
  return input === '' && pattern.includes('$') && new RegExp(pattern, flags).test('') ? 0 : -1;
}

/** What the rules that are in the DFA match by RegExp. */
export function regexMatch({ rules, matching }, { fallbacks }, input) {
  let best = null;
  for (const [index, rule] of rules.entries()) {
    if (fallbacks.some((fallback) => fallback.rule === index)) continue;
    const length = regexLength(rule, input, matching);
    if (length > (best?.[1] ?? -1)) best = [index, length];
    if (best && matching === 'first') break;
  }
  return best;
}

/** Every text over the characters, up to a length. */
export function allTexts(chars, maxLength) {
  const texts = [''];
  for (const text of texts) if (text.length < maxLength) texts.push(...chars.map((char) => text + char));
  return texts;
}
