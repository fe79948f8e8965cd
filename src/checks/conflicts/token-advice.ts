// Two habits that cause conflicts, and that a directive does away with.
import type { Dialect } from '../../dialect';
import { reductionsIn } from '../../expansion/trial';
import type { Grammar, Production, SymbolId } from '../../grammar/grammar';
import { spellingOf } from '../../lexer/spelling';
import type { Resolution } from '../../lr/table';
import type { LexerSpec } from '../../syntax/lex/spec';
import { tokensOfRule } from '../returned-tokens';
import { declaration, distinct, listed, spell } from './spelling';

/** For each token that a lexer rule returns by name, its fixed text, or undefined if it has none. */
function spellingsOf(lexer: LexerSpec | undefined): Map<string, string | undefined> {
  const spellings = new Map<string, string | undefined>();
  for (const rule of lexer?.rules ?? []) {
    for (const name of tokensOfRule(rule).names) if (!spellings.has(name)) spellings.set(name, spellingOf(rule));
  }
  return spellings;
}

/** A rule such as `name: NAME | TYPE | ON`, which lists the keywords that may also be names. */
function keywordsAsNames(grammar: Grammar, reductions: Production[], lexer: LexerSpec | undefined): string[] {
  const { symbols, productions } = grammar;
  const onlyToken = ({ rhs }: Production) => (rhs.length === 1 && symbols[rhs[0]].terminal ? rhs : []);
  const units = reductions.filter((production) => onlyToken(production).length > 0);
  if (units.length === 0) return [];
  const spellings = spellingsOf(lexer);
  const isKeyword = (token: SymbolId) => /^\p{L}\w*$/u.test(spellings.get(symbols[token].name) ?? '');
  const isOpen = (token: SymbolId) => spellings.has(symbols[token].name) && !spellings.get(symbols[token].name);
  for (const { lhs, rhs } of units) {
    const tokens = symbols[lhs].productions.flatMap((id) => onlyToken(productions[id]));
    const [name, other] = tokens.filter(isOpen);
    const isList = tokens.length === symbols[lhs].productions.length && name !== undefined && other === undefined;
    if (!isList || !isKeyword(rhs[0]) || grammar.contextual.includes(rhs[0])) continue;
    const keywords = distinct(units.filter((unit) => unit.lhs === lhs).map((unit) => unit.rhs[0])).filter(isKeyword);
    const words = keywords.map((keyword) => spell(grammar, keyword));
    return [
      `If ${listed(words)} ${words.length > 1 ? 'are' : 'is'} in ${spell(grammar, lhs)} only to serve as a name, declare ${declaration('contextual', words)} in place of that. ` +
        `Such a word is a keyword wherever one fits, and ${spell(grammar, name)} elsewhere.`,
    ];
  }
  return [];
}

/** A rule that is complete with or without a final semicolon, or an empty alternative beside a semicolon. */
function optionalSemicolon(grammar: Grammar, reductions: Production[]): string[] {
  const { symbols, productions } = grammar;
  const semicolon = symbols.findIndex(({ name, description, terminal }) => terminal && (description ?? name) === ';');
  if (semicolon < 0 || grammar.insertions.some(({ token }) => token === semicolon)) return [];
  const isOptional = reductions.some(({ lhs, rhs }) =>
    symbols[lhs].productions.some((id) => `${productions[id].rhs}` === `${[...rhs, semicolon]}`),
  );
  const name = spell(grammar, semicolon);
  return isOptional
    ? [
        `To let ${name} be left out only where the next token does not fit, require it and declare \`%insert ${name} { … }\`.`,
      ]
    : [];
}

export function tokenAdvice(grammar: Grammar, dialect: Dialect, conflicts: Resolution[], lexer?: LexerSpec): string[] {
  const reductions = distinct(conflicts.flatMap(reductionsIn)).map((id) => grammar.productions[id]);
  return [
    ...keywordsAsNames(grammar, reductions, lexer),
    ...(dialect.directives === 'bison' ? optionalSemicolon(grammar, reductions) : []),
  ];
}
