// What the emitter can tell about a grammar's code from its tokens.
import type { Code, CodeToken } from '../syntax/code';

const CONTROL_WORDS = new Set(['if', 'for', 'while', 'switch', 'catch', 'with']);
const ASSIGNMENT = /^(?:\+\+|--|(?:>>>?|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^])?=)$/;

export function depthChange({ kind, text }: CodeToken): number {
  if (kind !== 'punctuator') return 0;
  return text === '(' || text === '[' || text === '{' ? 1 : text === ')' || text === ']' || text === '}' ? -1 : 0;
}

/** The index of the nearest bracket in one direction that is not matched on the way, or -1. */
export function enclosing(tokens: CodeToken[], from: number, step: 1 | -1): number {
  for (let at = from, depth = 0; at >= 0 && at < tokens.length; at += step) {
    depth += depthChange(tokens[at]) * step;
    if (depth < 0) return at;
  }
  return -1;
}

/** Whether the tokens from `index` up to `after` are assigned to, perhaps in parentheses or as part of a pattern. */
export function isTarget(tokens: CodeToken[], index: number, after: number): boolean {
  if (ASSIGNMENT.test(tokens[after]?.text) || /^(?:\+\+|--|delete)$/.test(tokens[index - 1]?.text)) return true;
  if (!/^[,)\]}]$/.test(tokens[after]?.text)) return false;
  const [opening, closing] = [enclosing(tokens, index - 1, -1), enclosing(tokens, after, 1)];
  const isCallOrIndex = /^[\w$)\]]/.test(tokens[opening - 1]?.text ?? ';');
  return opening >= 0 && closing >= 0 && !isCallOrIndex && isTarget(tokens, opening, closing + 1);
}

/** Whether a `(` in place of the token at `index` could be taken for a call of what comes before it. */
export function mayFollowOperand(tokens: CodeToken[], index: number): boolean {
  const before = tokens[index - 1];
  return !!before && (before.kind !== 'punctuator' || /^(?:[)\]}]|\+\+|--)$/.test(before.text));
}

/** Whether the token at `index` is a variable, not a property or an object's key. */
export function isVariable(tokens: CodeToken[], index: number): boolean {
  if (tokens[index].kind !== 'name') return false;
  const before = index > 0 ? tokens[index - 1].text : '';
  if (before === '.' || before === '?.') return false;
  return !((before === '{' || before === ',') && tokens[index + 1]?.text === ':');
}

/** Whether the variable at `index` stands alone in an object literal, as in `{ yytext }`. */
export function isShorthand(tokens: CodeToken[], index: number): boolean {
  if (!/^[{,]$/.test(tokens[index - 1]?.text) || !/^[},]$/.test(tokens[index + 1]?.text)) return false;
  let at = index;
  for (let depth = 0; at >= 0 && depth <= 0; ) depth += --at < 0 ? 0 : depthChange(tokens[at]);
  return at > 0 && tokens[at].text === '{' && !/^(\)|=>|;|\{|\}|else|do|try|finally)$/.test(tokens[at - 1].text);
}

/** The variables and keywords that some code mentions. */
export function wordsIn(codes: Code[]): Set<string> {
  const words = new Set<string>();
  for (const { tokens } of codes) {
    for (let index = 0; index < tokens.length; index++) if (isVariable(tokens, index)) words.add(tokens[index].text);
  }
  return words;
}

/** Whether some code has one of these names, as a variable or as a property. */
export function mentions(codes: Code[], ...names: string[]): boolean {
  return codes.some(({ tokens }) => tokens.some(({ text }) => names.includes(text)));
}

/** The properties that some code reads from a variable by a dot. */
export function membersUsed(codes: Code[], variable: string): Set<string> {
  const members = new Set<string>();
  for (const { tokens } of codes) {
    for (let at = 2; at < tokens.length; at++)
      if (tokens[at - 2].text === variable && tokens[at - 1].text === '.') members.add(tokens[at].text);
  }
  return members;
}

/** Whether the code makes a function, which might run after the action is over. */
export function hasFunction({ tokens }: Code): boolean {
  const heads: string[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { text } = tokens[index];
    if (text === 'function' || text === '=>' || text === 'class') return true;
    if (text === '(') heads.push(index > 0 ? tokens[index - 1].text : '');
    else if (text === ')' && !CONTROL_WORDS.has(heads.pop() ?? '') && tokens[index + 1]?.text === '{') return true;
  }
  return false;
}

/** Whether running the code has no effect, since all it does is declare functions. */
export function onlyDeclaresFunctions({ tokens }: Code): boolean {
  let depth = 0;
  let outline = '';
  for (const token of tokens) {
    if (depth === 0) outline += token.kind === 'name' && token.text !== 'function' ? 'n' : token.text;
    depth += depthChange(token);
  }
  return /^(functionn\(\{|;)*$/.test(outline);
}

/** Names that `var` or `function` may declare for the whole function around the code. There may be a few too many. */
export function hoistedNames({ tokens }: Code): Set<string> {
  const names = new Set<string>();
  let depth = 0;
  let listDepth = -1;
  let inPattern = false;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const isGenerator = tokens[index - 1]?.text === '*' && tokens[index - 2]?.text === 'function';
    const before = isGenerator ? 'function' : tokens[index - 1]?.text;
    if (token.text === 'var') listDepth = depth;
    depth += depthChange(token);
    if (depth < listDepth || (depth === listDepth && token.text === ';')) listDepth = -1;
    const declared =
      before === 'var' || before === 'function' || (before === ',' && depth - depthChange(token) === listDepth);
    inPattern = listDepth >= 0 && depth > listDepth && (inPattern || (declared && before !== 'function'));
    if ((declared || inPattern) && token.kind === 'name') names.add(token.text);
  }
  return names;
}

/** Whether the code has declarations that belong to a block, outside any block of its own. */
export function needsBlock({ tokens }: Code): boolean {
  let depth = 0;
  return tokens.some((token, index) => {
    depth += depthChange(token);
    const isUsing = token.text === 'using' && tokens[index + 1]?.kind === 'name';
    return depth === 0 && (token.text === 'let' || token.text === 'const' || token.text === 'class' || isUsing);
  });
}
