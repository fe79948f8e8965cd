import { outerReturns, writtenName } from '../checks/returned-tokens';
import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import { RUNS_ACTION, SKIPS } from '../runtime/core/format';
import { positionAt } from '../source';
import type { Code, CodeToken } from '../syntax/code';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { type Case, functionHead, type Style, switchOn } from './action-function';
import { hasFunction, isShorthand, isVariable, needsBlock, onlyDeclaresFunctions, wordsIn } from './code-facts';
import type { FlexWords } from './flex-words';
import { declaredNames, statementsOf } from './outline';
import { type Edit, excerpt, lineComment, type Text } from './text';
import type { Typing } from './typing';

/** The ids of the tokens that a parser knows, by name. */
export type TokenIds = Map<string, number>;

/** Variables of an action that stand for the lexer's fields of the same names. */
export const LEXER_FIELDS = new Set(['yytext', 'yyleng', 'yylineno', 'yylloc', 'yyskipped']);

export function tokenIdsOf({ symbols, synonyms }: Grammar): TokenIds {
  const ids: TokenIds = new Map(synonyms);
  symbols.forEach(({ name, terminal }, id) => {
    if (terminal) ids.set(name, id);
  });
  return ids;
}

function withoutPunctuation({ tokens }: Code): CodeToken[] {
  return tokens.filter(({ text }) => text !== ';' && text !== '{' && text !== '}');
}

/** Whether an action does nothing but return the text of its match. */
export function isOwnTextAction(action: Code): boolean {
  const [first, second, third] = withoutPunctuation(action);
  return (
    first?.text === 'return' && second?.text === 'yytext' && !third && isReturned(action, action.tokens.indexOf(second))
  );
}

function isLiteralName(token: CodeToken | undefined): boolean {
  return token?.kind === 'string' || !!token?.namesSymbol;
}

/** The id that the lexer gives in place of a string literal, or else the name in it if that has no escape. */
function namedToken(token: CodeToken, ids: TokenIds, dialect: Dialect): string | number | undefined {
  if (token.namesSymbol) return ids.get(token.text) ?? token.text;
  if (token.kind !== 'string') return undefined;
  const name = writtenName(token, dialect);
  return (name && ids.get(name)) || (token.text.includes('\\') ? undefined : token.text.slice(1, -1));
}

/** Whether the token at `index` is all that a `return` statement returns. */
function isReturned({ text, tokens }: Code, index: number): boolean {
  const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (before?.text !== 'return' || /[\r\n]/.test(text.slice(before.start, token.start))) return false;
  return !after || after.text === ';' || after.text === '}';
}

/** The token that an action always gives, or that it skips, if it does nothing else. */
function constantToken(action: Code, ids: TokenIds, dialect: Dialect): number | string {
  const tokens = withoutPunctuation(action);
  if (!tokens.length) return SKIPS;
  if (tokens.length !== 2 || !isReturned(action, action.tokens.indexOf(tokens[1]))) return RUNS_ACTION;
  return namedToken(tokens[1], ids, dialect) || RUNS_ACTION;
}

/** What the actions of one lexer are written with. */
interface Setting {
  ids: TokenIds;
  dialect: Dialect;
  flex: FlexWords;
}

function editsFor(code: Code, { ids, dialect, flex }: Setting, taken?: Set<number>): Edit[] {
  const { tokens } = code;
  const edits = flex.edits(code, taken);
  const edited = new Set(edits.map(({ start }) => start));
  let ownReturns: Set<number> | undefined;
  tokens.forEach((token, index) => {
    const { text, start } = token;
    if (taken?.has(start)) return;
    const end = start + text.length;
    if ((LEXER_FIELDS.has(text) || (dialect.ghoInterface && text === 'yyerror')) && isVariable(tokens, index)) {
      edits.push({ start, end, text: `${isShorthand(tokens, index) ? `${text}: ` : ''}yy_.${text}` });
    } else if (isLiteralName(token) && isReturned(code, index) && !edited.has(start)) {
      const id = namedToken(token, ids, dialect);
      if (typeof id !== 'number') return;
      // What an inner function returns need not be a token. A name is as good as its id, unless it has an escape.
      const isToken = !hasFunction(code) || (text.includes('\\') && (ownReturns ??= outerReturns(code)).has(index - 1));
      if (isToken) edits.push({ start, end, text: ` ${id}` });
    }
  });
  return edits;
}

function actionBody({ action }: LexerRule, setting: Setting): Text {
  const statements = [excerpt(action, editsFor(action, setting)), '\n'];
  return needsBlock(action) ? ['{', statements, '}'] : statements;
}

/** The type of the tokens that an action returns, if it returns each by name. */
function returnedType(action: Code, ids: TokenIds, { values, text }: Typing): string | undefined {
  const { tokens } = action;
  const returned = tokens.flatMap((token, index) => (token.text === 'return' ? index + 1 : []));
  if (!returned.length || !returned.every((at) => isLiteralName(tokens[at]) && isReturned(action, at)))
    return undefined;
  const nameAt = (at: number) => (tokens[at].namesSymbol ? tokens[at].text : tokens[at].text.slice(1, -1));
  const types = new Set(returned.map((at) => values[ids.get(nameAt(at)) ?? -1] ?? text));
  return [...types].map((type) => (types.size > 1 ? `(${type})` : type)).join(' | ');
}

/** If the token at `at` is the target of an assignment to the token's value, the edit that sends it through the view. */
function storeAt(action: Code, at: number): Edit | undefined {
  const { tokens } = action;
  const { text, start, isFlexWord } = tokens[at];
  if (tokens[at + 1]?.text !== '=') return undefined;
  if (text === 'yylval' ? isFlexWord : text === 'yytext' && isVariable(tokens, at))
    return { start, end: start + text.length, text: `yytoken.${text}` };
  const receiver = text === 'yytext' && tokens[at - 1]?.text === '.' ? tokens[at - 2] : undefined;
  if (receiver?.text !== 'this' || hasFunction(action)) return undefined;
  return { start: receiver.start, end: receiver.start + receiver.text.length, text: 'yytoken' };
}

/** What is assigned to `yytext` or `yylval` goes through a view of the lexer that has the token's type. */
function typedBody({ action, span }: LexerRule, setting: Setting, typing: Typing): Text {
  const { tokens } = action;
  const type = returnedType(action, setting.ids, typing);
  const stores = type ? tokens.flatMap((_, at) => storeAt(action, at) ?? []) : [];
  const edits = [...editsFor(action, setting, new Set(stores.map(({ start }) => start))), ...stores];
  const { line } = positionAt(span.source, span.start);
  return [
    `{ ${lineComment(`line ${line}, ${span.source.text.slice(span.start, span.end)}`)}`,
    stores.length ? `const yytoken: { yytext: ${type}; yylval: ${type} } = yy_ as never;\n` : '',
    [excerpt(action, edits), '\n}'],
  ];
}

function definesYyerror({ prologue, epilogue, actionPrelude }: LexerSpec): boolean {
  return [...prologue, ...epilogue, ...actionPrelude]
    .flatMap(statementsOf)
    .some((statement) => declaredNames(statement).includes('yyerror'));
}

/** The function that holds a lexer's actions, and for each rule what `ruleTokens` says of it. */
export function lexerActions(
  spec: LexerSpec,
  ids: TokenIds,
  dialect: Dialect,
  flex: FlexWords,
  style: Style,
): { text: Text; ruleTokens: (number | string)[]; ownTextRules: number[] } {
  const { rules, actionPrelude } = spec;
  const setting = { ids, dialect, flex };
  const runsAll = !actionPrelude.every(onlyDeclaresFunctions) || flex.carriesValue;
  const ruleTokens = rules.map(({ action }) => (runsAll ? RUNS_ACTION : constantToken(action, ids, dialect)));
  const { typing } = style;
  const cases = rules.flatMap((rule, id): Case[] => {
    if (ruleTokens[id] !== RUNS_ACTION || !rule.action.tokens.length) return [];
    return [{ id, body: typing ? typedBody(rule, setting, typing) : actionBody(rule, setting) }];
  });
  const words = wordsIn([...actionPrelude, ...rules.map(({ action }) => action)]);
  const signature = dialect.ghoInterface
    ? { parameters: ['yy', 'yyrulenumber', 'YY_START'], variables: [['yy_', 'this']] }
    : { parameters: ['yy', 'yy_', 'yyrulenumber', 'YY_START'], variables: flex.parameters() };
  const text = [
    functionHead({ ...signature, self: typing?.variables.get('yy_') }, style),
    actionPrelude.map((code) => [excerpt(code, editsFor(code, setting)), '\n;']),
    dialect.recovery === 'yacc' && words.has('yyerror') && !definesYyerror(spec)
      ? "var yyerror = yy_['yyerror'].bind(yy_);\n"
      : '',
    words.has('YYSTATE') ? 'var YYSTATE = YY_START;\n' : '',
    switchOn('yyrulenumber', cases, style),
    '}',
  ];
  const ownTextRules = runsAll ? [] : [...rules.keys()].filter((id) => isOwnTextAction(rules[id].action));
  return { text: flex.around(text), ruleTokens, ownTextRules };
}
