import type { Build } from '../../build';
import type { Expansion, Grammar, Production } from '../../grammar/grammar';

function bareExpansion({ production, parts }: Expansion): Expansion {
  return { production: bareProduction(production), parts: parts.map((part) => part && bareExpansion(part)) };
}

function bareProduction(production: Production): Production {
  return { ...production, action: undefined, expansion: production.expansion && bareExpansion(production.expansion) };
}

function bareGrammar(grammar: Grammar): Grammar {
  const { productions, written } = grammar;
  return {
    ...grammar,
    productions: productions.map(bareProduction),
    written: written && bareGrammar(written),
    actionPrelude: [],
  };
}

/** The same lexer and table, for a parser that takes the same steps and computes no value. */
export function withoutActions(built: Build): Build {
  return { ...built, grammar: bareGrammar(built.grammar) };
}
