// Which names some code declares, told from its tokens alone, so that TypeScript and references need no parser.
import type { Code, CodeToken } from './code';

const DECLARES_LIST = new Set(['var', 'let', 'const']);
const DECLARES_ONE = new Set(['function', 'class', 'enum', 'interface', 'type', 'namespace']);
const HAS_CONDITION = new Set(['if', 'while', 'for', 'switch', 'with']);

const opens = ({ kind, text }: CodeToken): boolean => kind === 'punctuator' && '([{'.includes(text);
const closes = ({ kind, text }: CodeToken): boolean => kind === 'punctuator' && ')]}'.includes(text);

/** Whether the token at `index` is a name that is not that of a property. */
export function isVariableAt(tokens: CodeToken[], index: number): boolean {
  const before = tokens[index - 1]?.text;
  if (tokens[index].kind !== 'name' || before === '.' || before === '?.') return false;
  return !((before === '{' || before === ',') && tokens[index + 1]?.text === ':');
}

/** Whether a line break ends the statement before the token at `index`. */
function startsStatement({ text, tokens }: Code, index: number): boolean {
  const [previous, token] = [tokens[index - 1], tokens[index]];
  const followsOperand = previous.kind !== 'punctuator' || closes(previous);
  return token.kind === 'name' && followsOperand && text.slice(previous.start, token.start).includes('\n');
}

/** The names in the list of declarations that starts at `from`, as in `a = 1, { b, c: d } = e`. */
function* declarators(code: Code, from: number): Generator<string> {
  const { tokens } = code;
  let depth = 0;
  let inPattern = true;
  for (let index = from; index < tokens.length; index++) {
    const token = tokens[index];
    if (depth === 0 && (token.text === ';' || (index > from && startsStatement(code, index)))) return;
    if (opens(token)) depth++;
    else if (closes(token) && --depth < 0) return;
    else if (depth === 0 && /^(?:[=:,]|in|of)$/.test(token.text)) inPattern = token.text === ',';
    else if (inPattern && (depth === 0 ? token.kind === 'name' : isVariableAt(tokens, index))) yield token.text;
  }
}

function* importedNames(tokens: CodeToken[], from: number): Generator<string> {
  for (let index = from; index < tokens.length; index++) {
    const { kind, text } = tokens[index];
    if (kind === 'string' || '(.;='.includes(text)) return;
    if (kind === 'name' && text !== 'from' && text !== 'as' && tokens[index + 1]?.text !== 'as') yield text;
  }
}

/** The names that code declares. */
export interface Bindings {
  /** Outside all brackets. */
  outer: Set<string>;
  /** In any scope, parameters included. It may hold a few names too many, such as those in default values. */
  all: Set<string>;
}

export function bindingsOf(code: Code): Bindings {
  const { tokens } = code;
  const bindings: Bindings = { outer: new Set(), all: new Set() };
  /** For each open bracket, its index and the names directly in it or in its patterns. */
  const open: { index: number; names: string[] }[] = [];
  const declare = (names: Iterable<string>) => {
    for (const name of names) {
      bindings.all.add(name);
      if (open.length === 0) bindings.outer.add(name);
    }
  };
  tokens.forEach((token, index) => {
    const next = tokens[index + 1];
    if (opens(token)) {
      open.push({ index, names: [] });
    } else if (closes(token)) {
      const { index: opener = 0, names = [] } = open.pop() ?? {};
      const before = tokens[opener - 1]?.text;
      const hasBody = next?.text === '=>' || next?.text === '{' || tokens[opener - 2]?.text === 'function';
      if (token.text === ')' && hasBody && !HAS_CONDITION.has(before)) for (const name of names) bindings.all.add(name);
      else if (token.text !== ')' && (before === '(' || before === ','))
        open.at(-1)?.names.push(...names.slice(0, 100));
    } else if (token.kind === 'name' && tokens[index - 1]?.text !== '.') {
      open.at(-1)?.names.push(token.text);
      const named = next?.text === '*' ? tokens[index + 2] : next;
      if (DECLARES_LIST.has(token.text) && next?.text !== 'enum') declare(declarators(code, index + 1));
      else if (DECLARES_ONE.has(token.text) && named?.kind === 'name') declare([named.text]);
      else if (token.text === 'import') declare(importedNames(tokens, index + 1));
      else if (next?.text === '=>') bindings.all.add(token.text);
    }
  });
  return bindings;
}
