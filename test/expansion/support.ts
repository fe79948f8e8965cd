import { build, collect } from '../../src/build';
import { spellProduction } from '../../src/checks/conflicts/spelling';

/** Builds a grammar of the bison dialect whose tokens are letters, and leaves out the warnings about those. */
export function built(rules, declarations = '', options = {}) {
  const text = `%token A B C N X Y IF ELSE NL\n${declarations}\n%%\n${rules}`;
  const { result, diagnostics } = collect((report) =>
    build(text, { dialect: 'bison', thorough: true, ...options }, report),
  );
  const shown = diagnostics.filter(({ code }) => code !== 'unused-token');
  return { ...result, diagnostics: shown, codes: shown.map(({ code }) => code) };
}

/** The productions that the table has for a rule, each with its level if it has one. */
export function alternativesOf({ grammar }, name) {
  return grammar.productions
    .filter(({ lhs }) => grammar.symbols[lhs].name === name)
    .map(
      (each) => spellProduction(grammar, each).slice(name.length + 2) + (each.precedence ? ` #${each.precedence}` : ''),
    );
}
