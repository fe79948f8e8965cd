// Calls in a grammar's code that name a start condition or a method which the lexer does not have.
import { type Fix, type Report, respelling } from '../diagnostics';
import { nearestName } from '../nearest-name';
import type { Span } from '../source';
import { bindingsOf } from '../syntax/bindings';
import type { Code } from '../syntax/code';
import { spanInCode } from '../syntax/javascript';
import { blocksOf, type GrammarInput, reportEach } from './grammar-input';
import { stringValue } from './returned-tokens';

const ENTERS_CONDITION = new Set(['begin', 'pushState', 'BEGIN', 'yy_push_state']);
const CHANGES_CONDITION = new Set([...ENTERS_CONDITION, 'popState', 'yy_pop_state', 'conditionStack']);
/** The methods whose names are unlike those that a program would give to methods of its own. */
const METHODS = 'begin pushState popState topState input unput reject showPosition joinLines allowBlock'.split(' ');

/** A call of a method of the lexer or of one of flex's functions. `index` is that of its name among the tokens. */
interface Call {
  code: Code;
  index: number;
  name: string;
}

function callsIn(code: Code, isLexerAction: boolean): Call[] {
  const { tokens } = code;
  const hasOwnThis = tokens.some(({ text }) => text === 'function' || text === 'class');
  return tokens.flatMap(({ kind, text: name, isFlexWord }, index) => {
    if (kind !== 'name' || tokens[index + 1]?.text !== '(') return [];
    const receiver = tokens[index - 1]?.text === '.' ? tokens[index - 2]?.text : undefined;
    const isLexer =
      (receiver === 'lexer' && tokens[index - 4]?.text === 'yy') ||
      (isLexerAction && (receiver === 'yy_' || (receiver === 'this' && !hasOwnThis)));
    return isLexer || isFlexWord ? { code, index, name } : [];
  });
}

function spanOfToken(code: Code, index: number): Span {
  const { start, text } = code.tokens[index];
  return spanInCode(code, start, start + text.length);
}

/** A name that is covered or taken off again at once is only a mark on the stack, and no match looks it up. */
function isOnlyMark({ code: { tokens }, index }: Call): boolean {
  const next = tokens.slice(index + 4).find(({ text }) => !/^(?:[;,.]|this|yy_?|lexer)$/.test(text));
  return CHANGES_CONDITION.has(next?.text ?? '');
}

function checkConditions(calls: Call[], codes: Code[], input: GrammarInput, report: Report): void {
  const { grammar, lexer, dialect } = input;
  const declared = lexer?.conditions.map(({ name }) => name) ?? [];
  const isVariable = (name: string) =>
    /^(?:yy|YY|\$|undefined$|null$)/.test(name) ||
    grammar.parameters.some((parameter) => parameter.name === name) ||
    codes.some((code) => bindingsOf(code).all.has(name));
  const unknown = calls.flatMap((call) => {
    const { code, index } = call;
    const [argument, closer] = code.tokens.slice(index + 2, index + 4);
    if (!ENTERS_CONDITION.has(call.name) || closer?.text !== ')') return [];
    const isBare = dialect.flexNames && argument.kind === 'name';
    const name = stringValue(argument) ?? (isBare && !isVariable(argument.text) ? argument.text : undefined);
    return name && !declared.includes(name) && !isOnlyMark(call) ? { name, span: spanOfToken(code, index + 2) } : [];
  });
  // Code can make conditions of its own.
  if (unknown.length === 0 || codes.some(({ tokens }) => tokens.some(({ text }) => text === 'conditions'))) return;
  reportEach(
    unknown,
    ({ name, span }) => {
      const nearest = nearestName(name, declared);
      const declarations = ['%x', '%s'].map((word): Fix => ({ kind: 'declare-in-lexer', text: `${word} ${name}` }));
      return {
        code: 'undeclared-condition',
        severity: 'warning',
        span,
        message: `the start condition ${name} is not declared${nearest ? `; did you mean ${nearest}?` : ''}`,
        notes: [`The lexer throws if it has to match in it. Declare it with "%x ${name}" or "%s ${name}".`],
        fixes: [...respelling(span, name, nearest), ...declarations],
      };
    },
    report,
  );
}

/** A lexer may be given any member, so only a near miss that the grammar's code does nothing but call is reported. */
function checkMethods(calls: Call[], codes: Code[], report: Report): void {
  const misspelt = calls.flatMap(({ code, index, name }) => {
    const nearest = METHODS.includes(name) || code.tokens[index].isFlexWord ? undefined : nearestName(name, METHODS);
    if (!nearest || name.startsWith(nearest)) return [];
    const mentions = codes.flatMap(({ tokens }) => tokens.filter((each) => (stringValue(each) ?? each.text) === name));
    const isOnlyCalled = mentions.length === calls.filter((call) => call.name === name).length;
    return isOnlyCalled ? { name, nearest, span: spanOfToken(code, index) } : [];
  });
  reportEach(
    misspelt,
    ({ name, nearest, span }) => ({
      code: 'unknown-name',
      severity: 'warning',
      span,
      message: `the lexer has no method ${name}; did you mean ${nearest}?`,
      fixes: respelling(span, name, nearest),
    }),
    report,
  );
}

export function checkLexerCalls(input: GrammarInput, report: Report): void {
  const { grammar, lexer } = input;
  if (!lexer || grammar.options.foreignCode) return;
  const actions = new Set(lexer.rules.map(({ action }) => action));
  const parserActions = grammar.productions.flatMap(({ action }) => action?.code ?? []);
  const codes = [...new Set([...actions, ...blocksOf(input), ...parserActions])];
  const calls = codes.flatMap((code) => callsIn(code, actions.has(code)));
  checkConditions(calls, codes, input, report);
  checkMethods(calls, codes, report);
}
