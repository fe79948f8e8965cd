import { type Fix, type Report, respelling } from '../diagnostics';
import { ACCEPT_SYMBOL, ERROR_SYMBOL, type Grammar, type GrammarSymbol } from '../grammar/grammar';
import { nearestName } from '../nearest-name';
import type { LexerRule } from '../syntax/lex/spec';
import { type GrammarInput, reportEach } from './grammar-input';
import { returnedTokens } from './returned-tokens';
import { undefinedSymbols } from './undefined-symbols';
import { reachFrom } from './unreachable-rules';

const ANY_TEXT = /^\(?(?:\?:)?(?:\.|\\S|\[\^[^\]]*\]|\[\\s\\S\]|\.\|\\n)\)?[+*]?$/;
const NAMES_AN_ERROR =
  /invalid|illegal|error|unknown|unexpected|unrecogni[sz]ed|unterminated|unclosed|reserved|(?:^|_)bad(?:_|$)/i;

const LITERALS: Fix = { kind: 'declare', text: '%options literals' };

const shown = (name: string): string => (/^\w+$/.test(name) ? name : JSON.stringify(name));

/** A rule that returns a token which no rule takes, so that the parser reports the error. */
function isCatchAll(name: string, { pattern }: LexerRule): boolean {
  return NAMES_AN_ERROR.test(name) || ANY_TEXT.test(pattern) || (pattern === '$' && name !== 'EOF');
}

/** For each token that a rule uses, all its names. */
function usedTokens({ symbols, productions, synonyms }: Grammar): Map<GrammarSymbol, string[]> {
  const isUsed = new Uint8Array(symbols.length).fill(1, 0, ERROR_SYMBOL + 1);
  for (const { rhs } of productions) for (let index = 0; index < rhs.length; index++) isUsed[rhs[index]] = 1;
  const names = new Map(
    symbols.filter(({ terminal }, id) => terminal && isUsed[id]).map((symbol) => [symbol, [symbol.name]]),
  );
  for (const [name, id] of synonyms) names.get(symbols[id])?.push(name);
  return names;
}

/** Warns of tokens that the lexer never returns, and of tokens that the grammar never uses. */
export function checkTokens(input: GrammarInput, report: Report): void {
  const { grammar } = input;
  if (grammar.options.foreignCode) return;
  const returned = returnedTokens(input);
  const used = usedTokens(grammar);
  const usedNames = new Set([...used.values()].flat());
  const unused = [...(returned.isFiltered ? [] : returned.named)]
    .filter(([name, { rule }]) => !usedNames.has(name) && !isCatchAll(name, rule))
    .map(([name, { span }]) => ({ name, span, subject: 'the lexer returns' }));

  const reserved = grammar.symbols.slice(0, ERROR_SYMBOL + 1);
  // An inserted token needs no lexer rule, and a contextual one without a rule has a diagnostic of its own.
  const steered = [...grammar.contextual, ...grammar.insertions.map(({ token }) => token)].map(
    (id) => grammar.symbols[id],
  );
  const exempt = new Set([...reserved, ...steered, ...(returned.isOpen ? [] : undefinedSymbols(input))]);
  const reachable = new Set(
    reachFrom(grammar, ACCEPT_SYMBOL, new Uint8Array(grammar.symbols.length)).map((id) => grammar.symbols[id]),
  );
  const missing = [...(returned.isOpen ? [] : used)]
    .filter(([symbol, names]) => reachable.has(symbol) && !exempt.has(symbol) && !names.some(returned.includes))
    .map(([symbol]) => symbol);
  reportEach(
    missing,
    ({ name, span, quoted }) => {
      const lacksLiterals =
        quoted && name !== 'EOF' && input.dialect.grammarSyntax === 'bison' && !grammar.options.literals;
      const nearest = nearestName(
        name,
        unused.map((token) => token.name),
      );
      return {
        code: 'token-never-returned',
        severity: 'warning',
        span,
        message: `the lexer never returns the token ${shown(name)}${nearest ? `; did you mean ${shown(nearest)}?` : ''}`,
        notes: [
          name === 'EOF' ? "Add the lexer rule: <<EOF>> return 'EOF';" : 'No alternative that has it can match.',
          ...(lacksLiterals ? [`With "${LITERALS.text}", each quoted token gets a lexer rule.`] : []),
        ],
        fixes: [...respelling(span, name, nearest), ...(lacksLiterals ? [LITERALS] : [])],
      };
    },
    report,
  );

  for (const symbol of grammar.symbols) {
    const { name, span, declared, precedence } = symbol;
    const isIdle =
      declared && !precedence && !used.has(symbol) && !returned.named.has(name) && !NAMES_AN_ERROR.test(name);
    if (isIdle) unused.push({ name, span, subject: 'the grammar declares' });
  }
  reportEach(
    unused,
    ({ name, span, subject }) => ({
      code: 'unused-token',
      severity: 'warning',
      harmless: name !== 'EOF',
      span,
      message: `${subject} the token ${shown(name)}, but no rule uses it`,
      notes: name === 'EOF' ? ['Every parse fails at the end of input unless the start rule ends with EOF.'] : [],
    }),
    report,
  );
}
