// flex's macros. They take no lexer as an argument, and a function of the prologue may call them too, so they work on
// the lexer whose action is running.

import { conditions } from '../../core/data';
import { END_TOKEN } from '../../core/format';
import { regexEnd, ruleRegex } from '../../core/match';
import type { Value } from '../../core/types';
import { isAtLineStart } from '../lexer/cursor';
import type { LexerActions } from '../lexer/lexer';
import { takeNothing, takeRule } from '../lexer/matching';
import { offers } from '../offers';
import type { Lexer } from '../types';

/** The action that is running: its lexer, and the start condition in which it matched. */
export const flexScope = { lexer: undefined as unknown as Lexer, condition: '' };

/** What `yylval.member = value` has made stands for C's union, whose value is that of its one member. */
function valueOfYylval({ yylval, _union }: Lexer): Value {
  const members = yylval === _union ? Object.values(yylval) : [];
  return members.length === 1 ? members[0] : yylval;
}

/** Runs `actions` with `flexScope` set. `yylval` lasts until a token takes it, so several matches can build it up. */
export function withFlexScope(actions: LexerActions): LexerActions {
  return function (yy: Value, lexer: Lexer, rule: number, condition: string) {
    // An action may start another parse.
    const { lexer: outerLexer, condition: outerCondition } = flexScope;
    flexScope.lexer = lexer;
    flexScope.condition = condition;
    try {
      const token = actions.call(this, yy, lexer, rule, condition);
      if (token && lexer.yylval !== undefined) {
        lexer.yytext = valueOfYylval(lexer);
        lexer.yylval = undefined;
      }
      return token;
    } finally {
      flexScope.lexer = outerLexer;
      flexScope.condition = outerCondition;
    }
  };
}

/** `yylval`, for an action that goes on to one of its members. */
export function flexUnion(): Value {
  const { lexer } = flexScope;
  if (lexer.yylval === undefined) lexer.yylval = lexer._union = {};
  return lexer.yylval;
}

export function flexParameter(index: number): Value {
  return (flexScope.lexer._parameters || [])[index];
}

export function flexBegin(condition: string | 0): void {
  const { conditionStack } = flexScope.lexer;
  conditionStack[conditionStack.length - 1] = condition || 'INITIAL';
}

export function flexPushState(condition: string | 0): void {
  flexScope.lexer.begin(condition || 'INITIAL');
}

export function flexPopState(): void {
  flexScope.lexer.popState();
}

export function flexTopState(): string {
  return flexScope.lexer.topState(1);
}

export function flexLess(length: number): void {
  const { lexer } = flexScope;
  lexer.yytext = lexer.match;
  lexer.less(length);
}

export function flexMore(): void {
  flexScope.lexer.more();
}

/** Unlike the lexer's methods of the same names, flex's `input` and `unput` leave the token's text alone. */
function keepingText(edit: (lexer: Lexer) => Value): Value {
  const { lexer } = flexScope;
  const { yytext, yyleng } = lexer;
  lexer.yytext = lexer.match;
  const result = edit(lexer);
  lexer.yytext = yytext;
  lexer.yyleng = yyleng;
  return result;
}

/** As in flex, the end of input reads as 0. */
export function flexInput(): string | 0 {
  return keepingText((lexer) => lexer.input()) || 0;
}

export function flexUnput(text: string | 0): void {
  if (text) keepingText((lexer) => lexer.unput(text));
}

export function flexEcho(): void {
  const host: Value = globalThis;
  const text = `${flexScope.lexer.yytext}`;
  if (host.process?.stdout) host.process.stdout.write(text);
  else host.console.log(text);
}

export function flexTerminate(): number {
  return END_TOKEN;
}

const wholeMatchRegexes: RegExp[] = [];

function matchesWhole(rule: number, text: string): boolean {
  const { source, flags } = ruleRegex(rule);
  if (!wholeMatchRegexes[rule]) wholeMatchRegexes[rule] = new RegExp(`${source}$`, flags);
  return wholeMatchRegexes[rule].test(text);
}

/** What the regexes of the rules leave out: which rules have `^`, and the source of each trailing context. */
interface RuleContexts {
  atLineStart: number[];
  trailing: Record<number, string>;
}

/** Takes the next best match in place of this one: that of a later rule for the same text, or else a shorter one. */
export function flexReject({ atLineStart, trailing }: RuleContexts): Value {
  const cursor = flexScope.lexer._cursor;
  const { text, start, rule: rejected } = cursor;
  // A trailing context counts in the length of a match.
  const reachOf = (rule: number, end: number): number => {
    const context = trailing[rule] && new RegExp(`^(?:${trailing[rule]})`, ruleRegex(rule).flags).exec(text.slice(end));
    return context ? end + context[0].length : end;
  };
  const rejectedReach = reachOf(rejected, cursor.end);
  cursor.end = start;
  if (offers.yylloc) cursor.location = undefined;
  const matches = conditions[flexScope.condition].rules
    .filter((rule) => !atLineStart.includes(rule) || isAtLineStart(cursor))
    .map((rule) => [rule, regexEnd(cursor, rule)])
    .filter(([, end]) => end >= 0);
  for (let reach = rejectedReach; reach > start; reach--) {
    for (const [rule, end] of matches) {
      if (reach === rejectedReach && rule <= rejected) continue;
      const fits = trailing[rule] ? reachOf(rule, end) === reach : matchesWhole(rule, text.slice(start, reach));
      if (fits) return takeRule(cursor, rule, trailing[rule] ? end : reach);
    }
  }
  return takeNothing(cursor);
}
