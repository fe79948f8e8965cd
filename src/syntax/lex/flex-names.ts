// In flex, tokens, start conditions and the scanner's operations are macros, which a lexer's code uses by bare name.
import { bindingsOf, isVariableAt } from '../bindings';
import type { Code } from '../code';
import { withBeginCalls } from './flex-begin';
import type { FlexNames, LexerSpec } from './spec';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** What flex gives to actions, beyond the names that every dialect has. */
export const FLEX_WORDS = words(
  'BEGIN ECHO REJECT input unput yy_pop_state yy_push_state yy_top_state yyless yylval yymore yyterminate',
);

export const RESERVED =
  words(`arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`);

/** Names that mean something in any module. A token of such a name must not hide that meaning. */
const GLOBAL = words(`Array ArrayBuffer BigInt Boolean Buffer DataView Date Error EvalError Float32Array Float64Array
  Function Infinity Int8Array Int16Array Int32Array Intl Iterator JSON Map Math NaN Number Object Parser Promise Proxy
  RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError TextDecoder TextEncoder TypeError URIError URL
  Uint8Array Uint16Array Uint32Array WeakMap WeakSet atob btoa console crypto decodeURI decodeURIComponent document
  encodeURI encodeURIComponent escape exports fetch global globalThis isFinite isNaN lexer module parse parseFloat parseInt
  parser performance process require self unescape window`);

/** What a lexer's code can see of its grammar. */
export interface Surroundings {
  tokens: string[];
  /** Those of `%param` and `%lex-param`, with their indices. */
  parameters: Map<string, number>;
  /** The grammar's code outside actions. */
  blocks: Code[];
}

function isReturnedAlone({ tokens }: Code, index: number): boolean {
  return tokens[index - 1]?.text === 'return' && /^[;}]?$/.test(tokens[index + 1]?.text ?? '');
}

function withCalls(spec: LexerSpec): LexerSpec {
  // Rules that share an action go on sharing it.
  const actions = new Map(spec.rules.map(({ action }) => [action, withBeginCalls(action)]));
  return {
    ...spec,
    rules: spec.rules.map((rule) => ({ ...rule, action: actions.get(rule.action) ?? rule.action })),
    actionPrelude: spec.actionPrelude.map(withBeginCalls),
    prologue: spec.prologue.map(withBeginCalls),
    epilogue: spec.epilogue.map(withBeginCalls),
  };
}

/** The names that the grammar's own declarations take in all of the lexer's actions. */
function ownNames(blocks: Code[], actions: Code[]): Set<string> {
  // The actions are cases of one function, so they share what any of them declares with `var`.
  const withVar = actions.filter(({ tokens }) => tokens.some(({ text }) => text === 'var'));
  return new Set([...blocks, ...withVar].flatMap((code) => [...bindingsOf(code).outer]));
}

/** Actions have these in every dialect. In flex a function of the prologue has them too. */
const MATCH_FIELDS = words('yyleng yylineno yylloc yytext YY_START YYSTATE');
const CHANGES_CONDITION = words('BEGIN yy_pop_state yy_push_state');

/** Finds the names that a lexer's code takes from flex, and marks the tokens that use them. */
export function withFlexNames(written: LexerSpec, surroundings: Surroundings): LexerSpec {
  const spec = withCalls(written);
  const actions = [...new Set(spec.rules.map(({ action }) => action)), ...spec.actionPrelude];
  const blocks = [...spec.prologue, ...spec.epilogue];
  const own = ownNames([...surroundings.blocks, ...blocks, ...spec.actionPrelude], actions);
  const symbols = new Set([...surroundings.tokens, ...spec.conditions.map(({ name }) => name)]);
  const flexNames: FlexNames = { words: new Set(), symbols: new Set(), parameters: new Map() };

  function resolve(code: Code, isAction: boolean): void {
    const { tokens } = code;
    // An action's YY_START is the condition that it began in, and flex's follows a change at once.
    const changesCondition = tokens.some(({ text }) => CHANGES_CONDITION.has(text));
    const isWord = (name: string) =>
      FLEX_WORDS.has(name) || (MATCH_FIELDS.has(name) && (!isAction || (changesCondition && name[0] === 'Y')));
    let local: Set<string> | undefined;
    tokens.forEach((token, index) => {
      const { text } = token;
      const parameter = isAction ? surroundings.parameters.get(text) : undefined;
      if (parameter === undefined && !symbols.has(text) && !isWord(text)) return;
      if (own.has(text) || RESERVED.has(text) || !isVariableAt(tokens, index)) return;
      local ??= bindingsOf(code).all;
      const isTaken = FLEX_WORDS.has(text) || GLOBAL.has(text) || /^(?:yy|YY(?!EOF$))/.test(text);
      if (parameter !== undefined) {
        flexNames.parameters.set(text, parameter);
      } else if (symbols.has(text) && (!isTaken || isReturnedAlone(code, index))) {
        if (!isTaken) flexNames.symbols.add(text);
        if (!local.has(text)) token.namesSymbol = true;
      } else if (isWord(text)) {
        flexNames.words.add(text);
        if (!local.has(text)) token.isFlexWord = true;
      }
    });
  }

  for (const code of actions) resolve(code, true);
  for (const code of blocks) resolve(code, false);
  return { ...spec, flexNames };
}
