import type { Report } from '../diagnostics';
import { canKeepMatch, classSamples, nextState } from '../lexer/explore';
import { DEAD_STATE, END_CLASS, type Scanner } from '../lexer/scanner';
import type { Code, CodeToken } from '../syntax/code';
import type { LexerSpec } from '../syntax/lex/spec';

/** Names by which an action reaches the lexer, or leaves it. */
const WAYS_OUT = new Set(['this', 'lexer', 'yylexer', 'yy_', 'throw', 'new', 'BEGIN', 'REJECT']);
const BEFORE_PARENTHESIS = new Set(['if', 'for', 'while', 'switch']);

function isCall({ kind, text }: CodeToken, next: CodeToken | undefined): boolean {
  if (next?.text !== '(' && next?.kind !== 'template') return false;
  return kind === 'name' ? !BEFORE_PARENTHESIS.has(text) : text === ')' || text === ']' || text === '?.';
}

/** Whether the code surely leaves the lexer to try the same place again. Any call might do otherwise. */
function isIdle({ tokens }: Code): boolean {
  return tokens.every((token, index) => {
    const next: CodeToken | undefined = tokens[index + 1];
    if (token.text === 'return') return !next || next.text === ';' || next.text === '}';
    return !WAYS_OUT.has(token.text) && !isCall(token, next);
  });
}

/** The rules that can win with an empty match before a character of the class. */
function emptyWinners(scanner: Scanner, start: number, charClass: number, maxLookahead: number): number[] {
  const { acceptedRule, lookahead, classCount } = scanner;
  const winners: number[] = [];
  let states = new Set([nextState(scanner, start, charClass)]);
  for (let read = 1; read <= maxLookahead; read++) {
    const further = new Set<number>();
    for (const state of states) {
      if (lookahead[state] === read && canKeepMatch(scanner, [state])) winners.push(acceptedRule[state]);
      if (state === DEAD_STATE || read === maxLookahead) continue;
      for (let next = 0; next < classCount; next++) further.add(nextState(scanner, state, next));
    }
    states = further;
  }
  return winners;
}

/** Warns of rules that can match nothing before the end of input, and then do nothing to get the lexer further. */
export function checkEmptyMatches({ spec, scanner }: { spec: LexerSpec; scanner: Scanner }, report: Report): void {
  const suspects = new Set<number>();
  let maxLookahead = 0;
  scanner.lookahead.forEach((units, state) => {
    const rule = scanner.acceptedRule[state];
    if (units === 0 || spec.rules[rule].implicit || !isIdle(spec.rules[rule].action)) return;
    suspects.add(rule);
    maxLookahead = Math.max(maxLookahead, units);
  });
  if (suspects.size === 0 || !spec.actionPrelude.every(isIdle)) return;

  const samples = classSamples(scanner);
  samples.delete(END_CLASS);
  spec.conditions.forEach(({ name, rules }, condition) => {
    if (!rules.some((rule) => suspects.has(rule))) return;
    const fallbacks = scanner.fallbacks.filter(({ rule }) => rules.includes(rule));
    const { midLine, lineStart } = scanner.starts[condition];
    for (const [charClass, char] of samples) {
      const rival = fallbacks.find(({ firstClasses }) => firstClasses.includes(charClass));
      for (const start of new Set([midLine, lineStart])) {
        for (const rule of emptyWinners(scanner, start, charClass, maxLookahead)) {
          const mayBeBeaten = rival && (rival.rule < rule || spec.matching !== 'first');
          if (mayBeBeaten || !suspects.delete(rule)) continue;
          const place = `${condition > 0 ? `In ${name}, input` : 'Input'} that starts with ${JSON.stringify(char)}`;
          report({
            code: 'empty-match',
            severity: 'warning',
            span: spec.rules[rule].span,
            message: 'this rule can match nothing, again and again',
            notes: [
              `${place} can give an empty match, and the action neither returns a token nor changes the lexer's state.`,
              'Make the pattern take at least one character, as "+" does in place of "*".',
            ],
          });
        }
      }
    }
  });
}
