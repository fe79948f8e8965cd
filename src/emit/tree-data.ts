// What `parseTree` needs besides the table.
import type { Expansion, Grammar, GrammarSymbol } from '../grammar/grammar';
import type { Vocabulary } from '../runtime/services/tree/data';
import { TAKE_SYMBOL } from '../runtime/services/tree/format';
import type { LexerSpec } from '../syntax/lex/spec';
import type { TokenIds } from './lexer-actions';
import type { RuntimeData } from './runtime-templates';
import { literal, quote } from './text';
import { spacingCharactersOf, vocabularyOf } from './vocabulary';

/** The type of a symbol's nodes. Groups, repetitions, built-in templates and mid-rule actions make none. */
function nodeTypeOf({ name, madeFor, template }: GrammarSymbol): string | undefined {
  return madeFor ? template : name;
}

/** The steps that put the named rules of an expansion back, and how many results they leave. */
function stepsOf({ parts }: Expansion, symbols: GrammarSymbol[]): { steps: number[]; count: number } {
  const steps: number[] = [];
  let count = 0;
  for (const part of parts) {
    const inner = part ? stepsOf(part, symbols) : { steps: [TAKE_SYMBOL], count: 1 };
    const makesNode = part && nodeTypeOf(symbols[part.production.lhs]);
    steps.push(...inner.steps, ...(makesNode ? [part.production.lhs, inner.count] : []));
    count += makesNode ? 1 : inner.count;
  }
  return { steps, count };
}

function inlinedStepsOf({ productions, symbols }: Grammar): [production: number, steps: number[]][] {
  return productions.flatMap(({ expansion }, id) => {
    const steps = expansion ? stepsOf(expansion, symbols).steps : [];
    return steps.some((step) => step !== TAKE_SYMBOL) ? [[id, steps]] : [];
  });
}

export function hasInlinedNodes(grammar: Grammar): boolean {
  return !!grammar.options.tree && inlinedStepsOf(grammar).length > 0;
}

/** Every `type` that a node can have. The end of input and `error` are never in a tree. */
export function nodeTypesOf({ symbols }: Grammar): string[] {
  const written = symbols.slice(1).flatMap((symbol) => nodeTypeOf(symbol) || []);
  const absent = symbols.slice(1, 3).flatMap(({ name, terminal }) => (terminal ? name : []));
  return [...new Set([...written.filter((name) => !absent.includes(name)), '$space', '$comment', '$error'])];
}

function withOtherTypes(vocabulary: Vocabulary, grammar: Grammar): Vocabulary {
  const tokens = new Set(vocabulary.tokens.map(([name]) => name));
  return { ...vocabulary, otherTypes: nodeTypesOf(grammar).filter((type) => !tokens.has(type)) };
}

export function treeData(grammar: Grammar, ids: TokenIds, spec?: LexerSpec): RuntimeData {
  const renamed = () =>
    grammar.symbols.flatMap((symbol, id) => (symbol.madeFor ? [[id, nodeTypeOf(symbol) ?? '']] : []));
  return {
    renamedRules: () => literal(Object.fromEntries(renamed())),
    inlinedSteps: () => literal(Object.fromEntries(inlinedStepsOf(grammar))),
    startSymbols: () => literal(grammar.entries),
    spacingCharacters: () => quote(spec ? spacingCharactersOf(spec) : ''),
    vocabulary: () => literal(withOtherTypes(vocabularyOf(grammar, ids, spec), grammar)),
  };
}
