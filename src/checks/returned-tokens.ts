import type { Dialect } from '../dialect';
import type { Span } from '../source';
import type { Code, CodeToken } from '../syntax/code';
import { spanInCode } from '../syntax/javascript';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { SYMBOL_SYNTAX, unescapeString } from '../syntax/symbol-syntax';
import { blocksOf, type GrammarInput } from './grammar-input';

/** What the text of a lexer's actions tells of the tokens that it gives. */
export interface ReturnedTokens {
  /** The names that actions return as strings, each with the first place that does. */
  named: Map<string, { span: Span; rule: LexerRule }>;
  /** Whether the lexer is seen to give the token, or the code at least mentions it. */
  includes(name: string): boolean;
  /** The lexer may give any token, since there is none or it computes one. */
  isOpen: boolean;
  /** Other code stands between the lexer and the parser, and may change the tokens. */
  isFiltered: boolean;
}

const NOTHING = new Set(['undefined', 'null', 'false']);
const OWN_TEXT = /^(?:(?:this|yy_)\.)?(?:yytext|match)(\.to(?:Upper|Lower)Case\(\))?$/;
const FILTER = /\b(?:lexer|lex|next|performAction|test_match)\s*=[^=]|\b(?:pre|post)_lex\b/;
/** Longer names are not tried against a pattern, which may backtrack. */
const MAX_TRIED_LENGTH = 20;
const MAX_CONDITIONAL_DEPTH = 20;

const opens = ({ kind, text }: CodeToken): boolean => kind === 'punctuator' && '([{'.includes(text);
const closes = ({ kind, text }: CodeToken): boolean => kind === 'punctuator' && ')]}'.includes(text);

export function stringValue({ kind, text, namesSymbol }: CodeToken): string | undefined {
  if (namesSymbol) return text;
  const isWhole = kind === 'string' || (kind === 'template' && text[0] === '`' && text.endsWith('`'));
  return isWhole ? unescapeString(text.slice(1, -1)) : undefined;
}

/**
 * The name of the token whose id a returned string stands for. jison and jison-gho leave the escapes in a grammar's
 * symbols as they are and compare the text, so `return '\n'` gives the token that a rule writes as `'\n'`.
 */
export function writtenName({ kind, text }: CodeToken, dialect: Dialect): string | undefined {
  if (kind !== 'string' || !dialect.tokenIdQuotes.includes(text[0])) return undefined;
  return SYMBOL_SYNTAX[dialect.grammarSyntax]().unquote(text.slice(1, -1));
}

/** The expression after the `return` at `index`. */
function returnedExpression({ text, tokens }: Code, index: number): CodeToken[] {
  let depth = 0;
  let end = index + 1;
  for (; end < tokens.length; end++) {
    const token = tokens[end];
    const previous = tokens[end - 1];
    if (token.text === 'return') break;
    const mayEndHere =
      end === index + 1 || (token.kind === 'name' && (previous.kind !== 'punctuator' || closes(previous)));
    if (depth === 0 && (token.text === ';' || (mayEndHere && text.slice(previous.start, token.start).includes('\n'))))
      break;
    if (opens(token)) depth++;
    if (closes(token) && --depth < 0) break;
  }
  return tokens.slice(index + 1, end);
}

/** The expressions that a conditional chooses between, without parentheses. */
function outcomes(expression: CodeToken[], level = 0): CodeToken[][] {
  if (expression.length < 3 || level > MAX_CONDITIONAL_DEPTH) return [expression];
  const found: CodeToken[][] = [];
  let depth = 0;
  let start = 0;
  let isEnclosed = expression[0].text === '(';
  for (const [index, token] of expression.entries()) {
    if (opens(token)) depth++;
    if (closes(token) && --depth === 0 && index < expression.length - 1) isEnclosed = false;
    if (depth > 0 || (token.text !== '?' && token.text !== ':')) continue;
    if (token.text === ':') found.push(expression.slice(start, index));
    start = index + 1;
  }
  if (isEnclosed) return outcomes(expression.slice(1, -1), level + 1);
  return start === 0 ? [expression] : [...found, expression.slice(start)].flatMap((part) => outcomes(part, level + 1));
}

/** Whether the rule can match exactly `name`. A rule whose pattern cannot be tried may. */
export function matcherFor({ pattern, flags }: LexerRule, ignoresCase: boolean): (name: string) => boolean {
  try {
    const regex = new RegExp(
      `^(?:${pattern})$`,
      flags.replace(/[giy]/g, '') + (ignoresCase || flags.includes('i') ? 'i' : ''),
    );
    return (name) => /\(\?<?[=!]/.test(pattern) || regex.test(name.slice(0, MAX_TRIED_LENGTH));
  } catch {
    return () => true;
  }
}

/** Each expression whose value the code may return. */
export function returnedValues(code: Code): CodeToken[][] {
  return code.tokens.flatMap(({ text }, at) => (text === 'return' ? outcomes(returnedExpression(code, at)) : []));
}

/** The names that one rule returns as strings, and if it returns its own text, a test for the names that this can be. */
export function tokensOfRule(rule: LexerRule): { names: string[]; givesOwnText?: (name: string) => boolean } {
  const returned = returnedValues(rule.action);
  const names = returned.flatMap(([first, second]) => {
    const value = first && !second && stringValue(first);
    if (!value) return [];
    // A grammar may know the token by its escapes.
    return first.namesSymbol ? [value] : [...new Set([value, first.text.slice(1, -1)])];
  });
  const ownText = returned.map((outcome) => OWN_TEXT.exec(outcome.map(({ text }) => text).join(''))).find(Boolean);
  return { names, givesOwnText: ownText ? matcherFor(rule, Boolean(ownText[1])) : undefined };
}

function readReturns(lexer: LexerSpec, input: GrammarInput): ReturnedTokens {
  const named: ReturnedTokens['named'] = new Map();
  const { layout } = lexer;
  const others = new Set(layout ? [layout.indent, layout.dedent, layout.newline] : []);
  const symbolNames = new Set(input.grammar.symbols.map(({ name }) => name));
  const matchers: ((name: string) => boolean)[] = [];
  const blocks = blocksOf(input);
  const isFiltered =
    Boolean(lexer.options.post_lex ?? lexer.options.pre_lex) || blocks.some(({ text }) => FILTER.test(text));
  let isOpen = isFiltered || lexer.actionPrelude.some((code) => outerReturns(code).size > 0);

  for (const rule of lexer.rules) {
    const { action } = rule;
    const { tokens } = action;
    for (let index = 0; index < tokens.length; index++) {
      if (tokens[index].text !== 'return') continue;
      for (const outcome of outcomes(returnedExpression(action, index))) {
        const [first] = outcome;
        const value = outcome.length === 1 ? stringValue(first) : undefined;
        const written = value && first === tokens[index + 1] && writtenName(first, input.dialect);
        const name = written && symbolNames.has(written) ? written : value;
        const text = name ?? outcome.map((token) => token.text).join('');
        const ownText = name === undefined && OWN_TEXT.exec(text);
        if (name && /\bfunction\b|=>/.test(action.text)) others.add(name);
        else if (name && !named.has(name))
          named.set(name, { span: spanInCode(action, first.start, first.start + first.text.length), rule });
        else if (ownText && !/\byytext\s*\+?=[^=]|\bless\b|\bmore\b/.test(action.text))
          matchers.push(matcherFor(rule, Boolean(ownText[1])));
        else if (name === undefined && /^\d+$/.test(text)) others.add(input.grammar.symbols[Number(text)]?.name);
        else if (name === undefined && text && !NOTHING.has(text) && !/^this\.(?:EOF|ERROR)$/.test(text)) isOpen = true;
      }
    }
  }

  let mentioned: Set<string | undefined> | undefined;
  function isMentioned(name: string): boolean {
    const codes = () => [...blocks, ...lexer.rules.map(({ action }) => action)];
    mentioned ??= new Set(codes().flatMap(({ tokens }) => tokens.map((token) => stringValue(token) ?? token.text)));
    return mentioned.has(name);
  }
  const includes = (name: string) =>
    named.has(name) || others.has(name) || matchers.some((matches) => matches(name)) || (isOpen && isMentioned(name));
  return { named, includes, isOpen, isFiltered };
}

/** Where the code itself returns, as opposed to the functions in it. */
export function outerReturns({ tokens }: Code): Set<number> {
  const indices = new Set<number>();
  let depth = 0;
  let functionDepth = Number.POSITIVE_INFINITY;
  tokens.forEach(({ text }, index) => {
    if (text === 'function' || text === '=>' || text === 'class') functionDepth = Math.min(functionDepth, depth);
    if (text === '{') depth++;
    if ((text === '}' && --depth <= functionDepth) || (text === ';' && depth <= functionDepth))
      functionDepth = Number.POSITIVE_INFINITY;
    if (text === 'return' && depth <= functionDepth) indices.add(index);
  });
  return indices;
}

const UNKNOWN: ReturnedTokens = { named: new Map(), includes: () => false, isOpen: true, isFiltered: false };
const known = new WeakMap<GrammarInput, ReturnedTokens>();

export function returnedTokens(input: GrammarInput): ReturnedTokens {
  const returned = known.get(input) ?? (input.lexer ? readReturns(input.lexer, input) : UNKNOWN);
  known.set(input, returned);
  return returned;
}
