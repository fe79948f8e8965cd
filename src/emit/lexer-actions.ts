import type { Dialect } from '../dialect';
import type { LexerSpec } from '../lexer/spec';
import type { Code, CodeToken } from '../syntax/code';
import { hasFunction, isShorthand, isVariable, needsBlock, onlyDeclaresFunctions, wordsIn } from './code-facts';
import { type Edit, excerpt, plain, type Text } from './text';

/** The ids of the tokens that a parser knows, by name. */
export type TokenIds = Map<string, number>;

const LEXER_FIELDS = new Set(['yytext', 'yyleng', 'yylineno', 'yylloc']);
const RUNS_ACTION = -1;
const SKIPS = 0;

/** The name in a string literal that has no escape, and the id that the lexer gives in its place, if any. */
function namedToken({ kind, text }: CodeToken, ids: TokenIds, dialect: Dialect): string | number | undefined {
  if (kind !== 'string' || text.includes('\\')) return undefined;
  const name = text.slice(1, -1);
  return (dialect.tokenIdQuotes.includes(text[0]) && ids.get(name)) || name;
}

/** Whether the token at `index` is all that a `return` statement returns. */
function isReturned({ text, tokens }: Code, index: number): boolean {
  const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (before?.text !== 'return' || /[\r\n]/.test(text.slice(before.start, token.start))) return false;
  return !after || after.text === ';' || after.text === '}';
}

/** The token that an action always gives, or that it skips, if it does nothing else. */
function constantToken(action: Code, ids: TokenIds, dialect: Dialect): number | string {
  const tokens = action.tokens.filter(({ text }) => text !== ';' && text !== '{' && text !== '}');
  if (!tokens.length) return SKIPS;
  if (tokens.length !== 2 || !isReturned(action, action.tokens.indexOf(tokens[1]))) return RUNS_ACTION;
  return namedToken(tokens[1], ids, dialect) || RUNS_ACTION;
}

function editsFor(code: Code, ids: TokenIds, dialect: Dialect): Edit[] {
  const { tokens } = code;
  const edits: Edit[] = [];
  tokens.forEach((token, index) => {
    const { text, start } = token;
    const end = start + text.length;
    if ((LEXER_FIELDS.has(text) || (dialect.ghoInterface && text === 'yyerror')) && isVariable(tokens, index)) {
      edits.push({ start, end, text: `${isShorthand(tokens, index) ? `${text}: ` : ''}yy_.${text}` });
    } else if (token.kind === 'string' && isReturned(code, index)) {
      const id = namedToken(token, ids, dialect);
      // What an inner function returns need not be a token.
      if (typeof id === 'number' && !hasFunction(code)) edits.push({ start, end, text: ` ${id}` });
    }
  });
  return edits;
}

/** The function that holds a lexer's actions, and for each rule what `ruleTokens` says of it. */
export function lexerActions(
  spec: LexerSpec,
  ids: TokenIds,
  dialect: Dialect,
): { text: Text; ruleTokens: (number | string)[] } {
  const { rules, actionPrelude } = spec;
  const preludeActs = !actionPrelude.every(onlyDeclaresFunctions);
  const ruleTokens = rules.map(({ action }) => (preludeActs ? RUNS_ACTION : constantToken(action, ids, dialect)));
  const cases = new Map<string, { labels: string; body: Text }>();
  rules.forEach(({ action }, rule) => {
    if (ruleTokens[rule] !== RUNS_ACTION || !action.tokens.length) return;
    const statements = [excerpt(action, editsFor(action, ids, dialect)), '\n'];
    const body = needsBlock(action) ? ['{', statements, '}'] : statements;
    const key = plain(body).trim();
    const same = cases.get(key);
    if (same) same.labels += `case ${rule}: `;
    else cases.set(key, { labels: `case ${rule}: `, body });
  });
  const words = wordsIn([...actionPrelude, ...rules.map(({ action }) => action)]);
  const text = [
    dialect.ghoInterface
      ? 'function (yy, yyrulenumber, YY_START) {\nvar yy_ = this;\n'
      : 'function (yy, yy_, yyrulenumber, YY_START) {\n',
    actionPrelude.map((code) => [excerpt(code, editsFor(code, ids, dialect)), '\n;']),
    words.has('YYSTATE') ? 'var YYSTATE = YY_START;\n' : '',
    'switch (yyrulenumber) {\n',
    [...cases.values()].map(({ labels, body }) => [labels, body, 'break;\n']),
    '}\n}',
  ];
  return { text, ruleTokens };
}
