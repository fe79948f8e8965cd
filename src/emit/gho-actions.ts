// What jison-gho's way of compiling actions asks of the parser.
import type { Dialect } from '../dialect';
import type { Grammar, Production } from '../grammar/grammar';
import { depthChange } from './code-facts';

/** Words that make jison-gho keep locations, and so give `loc` to error handlers. */
const LOCATION_WORDS = new Set(['yylstack', 'location_stack', 'yyMergeLocationInfo']);
const JUMPS = new Set(['return', 'break']);

/**
 * jison-gho does not set `$$` to `$1` for an action whose first mention of it is an assignment. Where that assignment
 * may not run, or reads `$$` itself, the action sees the value of the reduction before.
 */
export function seesLastValue({ action }: Production, dialect: Dialect): boolean {
  if (!action || dialect.resultPreset === 'always') return false;
  const { tokens } = action.code;
  const first = tokens.findIndex(({ text }) => text === '$$');
  if (first < 0 || action.expression) return first >= 0;
  if (tokens[first + 1]?.text !== '=') return false;
  const before = tokens.slice(0, first);
  const isStatement =
    before.reduce((depth, token) => depth + depthChange(token), 0) === 0 && /^[;}]?$/.test(before.at(-1)?.text ?? '');
  if (!isStatement || before.some(({ text }) => JUMPS.has(text))) return true;
  let depth = 0;
  for (const token of tokens.slice(first + 1)) {
    depth += depthChange(token);
    if (token.text === '$$') return true;
    if (token.text === ';' && depth === 0) break;
  }
  return false;
}

/** Whether jison-gho keeps locations for a grammar in which no action refers to one. `words` are the actions'. */
export function keepsLocations({ options, init, prologue, epilogue }: Grammar, words: Set<string>): boolean {
  const mentioned = [...init, ...prologue, ...epilogue].some(({ tokens }) =>
    tokens.some(({ text }) => LOCATION_WORDS.has(text)),
  );
  return mentioned || words.has('yylineno') || !!options.actionsUseLocationTracking;
}
