import { type Report, respelling } from '../diagnostics';
import { ERROR_SYMBOL, type GrammarSymbol } from '../grammar/grammar';
import { isBuiltInTemplate } from '../grammar/templates';
import { nearestName } from '../nearest-name';
import { templateAdvice } from '../syntax/directives';
import { type GrammarInput, reportEach } from './grammar-input';
import { returnedTokens } from './returned-tokens';

/** How many names are compared with all others, which takes quadratic time. */
const MAX_COMPARED = 50;

const hasLowerCase = ({ name }: { name: string }): boolean => name !== name.toUpperCase();

/** Names without a rule that nothing shows to be tokens, and that are taken for mistakes. */
export function undefinedSymbols(input: GrammarInput): GrammarSymbol[] {
  const { grammar, lexer, dialect } = input;
  const returned = returnedTokens(input);
  const tokens = grammar.symbols.filter(({ terminal, madeFor }, id) => terminal && !madeFor && id > ERROR_SYMBOL);
  const suspects = tokens.filter(({ name, declared }) => !declared && !returned.includes(name));
  if (suspects.length === 0) return suspects;
  if (dialect.grammarMistake === 'error' && (!lexer || !returned.isOpen)) return suspects;

  // Any name without a rule may be a token here, so only the grammar's own habits tell a mistake.
  const rules = grammar.symbols.filter(({ terminal, madeFor }, id) => !terminal && !madeFor && id > 0);
  const lowerCaseRules = rules.filter(hasLowerCase).map(({ name }) => name);
  const capitalRules = rules.filter((rule) => !hasLowerCase(rule)).map(({ name }) => name);
  const isSuspect = new Set(suspects);
  const words = tokens.filter(({ name }) => /^[A-Za-z]/.test(name));
  const lowerCaseWords = words.filter((token) => hasLowerCase(token) && !isSuspect.has(token));
  const lowerCaseSuspects = suspects.filter(hasLowerCase);
  const capitals = words.length - lowerCaseWords.length - lowerCaseSuspects.length;
  const caseTellsRules =
    capitalRules.length === 0 && lowerCaseWords.length === 0 && capitals >= lowerCaseSuspects.length;
  const isNearRule = (suspect: GrammarSymbol) =>
    suspect.name.length > 3 &&
    nearestName(suspect.name, hasLowerCase(suspect) ? lowerCaseRules : capitalRules) !== undefined;
  const compared = new Set((lowerCaseSuspects.length > 0 ? lowerCaseSuspects : suspects).slice(0, MAX_COMPARED));
  return suspects.filter((suspect) => {
    if (caseTellsRules && hasLowerCase(suspect) && (suspect.name.length > 2 || !returned.isOpen)) return true;
    return compared.has(suspect) && isNearRule(suspect);
  });
}

export function checkUndefinedSymbols(input: GrammarInput, report: Report): void {
  const { grammar, lexer, dialect } = input;
  const mistakes = undefinedSymbols(input);
  if (mistakes.length === 0) return;
  const isMistake = new Set(mistakes);
  const defined = grammar.symbols.filter((symbol) => !symbol.madeFor && !isMistake.has(symbol));
  const candidates = [...defined.map(({ name }) => name), ...returnedTokens(input).named.keys()];
  reportEach(
    mistakes,
    ({ name, span }) => {
      const nearest = nearestName(name, candidates);
      const otherwise = lexer ? 'the lexer is not seen to return it' : 'is not declared as a token';
      const hasTemplates = dialect.ebnf === 'templates';
      const isCalled = (hasTemplates ? /^\s+\(/ : /^\(/).test(span.source.text.slice(span.end, span.end + 80));
      if (isCalled && isBuiltInTemplate(name)) {
        return {
          code: 'undefined-symbol',
          severity: dialect.grammarMistake,
          span,
          message: `${name} has no rule, and is not read as the built-in template`,
          notes: [templateAdvice(name, hasTemplates)],
          fixes: hasTemplates ? [] : [{ kind: 'declare', text: '%dialect bison' }],
        };
      }
      return {
        code: 'undefined-symbol',
        severity: dialect.grammarMistake,
        span,
        message: `${name} has no rule, and ${otherwise}${nearest ? `; did you mean ${nearest}?` : ''}`,
        notes: [`Write a rule for it, or declare it with "%token ${name}" if it is a token.`],
        fixes: [...respelling(span, name, nearest), { kind: 'declare', text: `%token ${name}` }],
      };
    },
    report,
  );
}
