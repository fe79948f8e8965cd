import type { Build } from '../build';
import { spell } from '../checks/conflicts/spelling';
import { returnedTokens } from '../checks/returned-tokens';
import { writtenSymbolSets } from '../expansion/written-sets';
import { ERROR_SYMBOL, type Grammar, type SymbolId } from '../grammar/grammar';
import { analyse } from '../lr/analysis';
import { countConflicts, findConflicts } from '../lr/conflicts';
import { type Cell, FORBIDDEN, type Resolution } from '../lr/table';
import { positionAt } from '../source';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import type { GrammarData, LexerRuleData, ListId, RuleData, StateData, TokenData } from './data';
import { diagramsOf } from './shapes';

const MAX_EXCERPT_LENGTH = 300;

/** Stores each distinct list once. Most states of a large grammar shift the same few sets of keywords. */
class Lists {
  readonly all: number[][] = [];
  private readonly ids = new Map<string, ListId>();

  idOf(list: number[]): ListId {
    const key = list.join();
    if (!this.ids.has(key)) this.ids.set(key, this.all.push(list) - 1);
    return this.ids.get(key) as ListId;
  }
}

function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

function shortened(text: string): string {
  return text.length > MAX_EXCERPT_LENGTH ? `${text.slice(0, MAX_EXCERPT_LENGTH)}…` : text;
}

function patternOf({ span, pattern, implicit }: LexerRule): string {
  return shortened((!implicit && span.source.text.slice(span.start, span.end)) || pattern);
}

function describeRules(grammar: Grammar, lists: Lists): RuleData[] {
  const sets = writtenSymbolSets(grammar);
  return [...diagramsOf(grammar.written ?? grammar)].map(([symbol, shape]) => {
    const { span, label, inline } = grammar.symbols[symbol];
    const { source, start } = span;
    const { nullable, first, follow } = sets[symbol];
    const place = `${source.name.replace(/.*[\\/]/, '')}:${positionAt(source, start).line}`;
    return { symbol, place, label, inline, shape, nullable, first: lists.idOf(first), follow: lists.idOf(follow) };
  });
}

/** For each token, the patterns of the lexer rules whose actions are seen to return it. */
function patternsOfTokens({ grammar, dialect, lexer }: Build): Map<SymbolId, string[]> {
  const patterns = new Map<SymbolId, string[]>();
  const names = grammar.symbols.flatMap(({ name, terminal }, id) => (terminal ? [[name, id] as const] : []));
  names.push(...grammar.synonyms);
  // Each rule is read alone, since other code says nothing about what that one returns.
  const noCode = { imports: [], init: [], prologue: [], epilogue: [], actionPrelude: [] };
  for (const rule of lexer?.spec.rules ?? []) {
    const alone = { ...(lexer?.spec as LexerSpec), ...noCode, layout: undefined, rules: [rule] };
    const { includes } = returnedTokens({ grammar: { ...grammar, ...noCode }, dialect, lexer: alone });
    const returned = new Set(names.filter(([name]) => includes(name)).map(([, id]) => id));
    for (const id of returned) addTo(patterns, id, patternOf(rule));
  }
  return patterns;
}

function describeTokens(built: Build): TokenData[] {
  const { symbols, productions, contextual, insertions } = built.grammar;
  const patterns = patternsOfTokens(built);
  const used = new Set(productions.flatMap(({ rhs }) => rhs));
  return symbols.flatMap(({ terminal, madeFor, description, precedence }, symbol) => {
    if (!terminal || madeFor || (symbol === ERROR_SYMBOL && !used.has(symbol))) return [];
    return {
      symbol,
      alias: description,
      precedence: precedence && `%${precedence.associativity} ${precedence.level}`,
      directives: [
        ...(contextual.includes(symbol) ? ['%contextual'] : []),
        ...(insertions.some(({ token }) => token === symbol) ? ['%insert'] : []),
      ],
      patterns: patterns.get(symbol) ?? [],
    };
  });
}

function describeLexer({ rules, conditions }: LexerSpec): LexerRuleData[] {
  const described = rules.map(
    (rule): LexerRuleData => ({
      pattern: patternOf(rule),
      conditions: [],
      action: shortened(rule.action.text.trim().replace(/\s*\n\s*/g, ' ')),
    }),
  );
  for (const { name, rules } of conditions) for (const rule of rules) described[rule].conditions.push(name);
  return described;
}

function overruledIn(resolutions: Resolution[], lists: Lists): StateData['overruled'] {
  const groups = new Map<string, SymbolId[]>();
  for (const { token, production, rival, chosen, by } of resolutions) {
    for (const loser of [rival, ~production].filter((cell) => cell !== chosen && cell !== FORBIDDEN)) {
      addTo(groups, `${loser > 0 ? -1 : ~loser} ${by}`, token);
    }
  }
  return [...groups].map(([key, tokens]) => {
    const [production, by] = key.split(' ');
    return [Number(production), lists.idOf([...new Set(tokens)]), by as Resolution['by']];
  });
}

function describeStates({ grammar, automaton, table }: Build, lists: Lists): StateData[] {
  const { items } = analyse(grammar);
  const resolutions = new Map<number, Resolution[]>();
  for (const resolution of table.resolutions) addTo(resolutions, resolution.state, resolution);
  return table.rows.map(({ symbols, cells }, state) => {
    const shifts: number[] = [];
    const gotos: number[] = [];
    const others = new Map<Cell, SymbolId[]>();
    for (let index = 0; index < cells.length; index++) {
      if (cells[index] > 0) (grammar.symbols[symbols[index]].terminal ? shifts : gotos).push(cells[index]);
      else addTo(others, cells[index], symbols[index]);
    }
    const forbidden = others.get(FORBIDDEN);
    others.delete(FORBIDDEN);
    const contested = resolutions.get(state);
    return {
      kernel: automaton.states[state].kernel.flatMap((item) => [items.production[item], items.dot[item]]),
      shifts: lists.idOf(shifts),
      gotos: lists.idOf(gotos),
      reductions: [...others].map(([cell, tokens]) => [~cell, lists.idOf(tokens)]),
      eager: table.defaultReductions[state] ? true : undefined,
      forbidden: forbidden && lists.idOf(forbidden),
      overruled: contested && overruledIn(contested, lists),
    };
  });
}

/** A built grammar as plain data for a page to draw. */
export function describeGrammar(built: Build): GrammarData {
  const { grammar, lexer } = built;
  const lists = new Lists();
  const { shiftReduce, reduceReduce } = countConflicts(findConflicts(built.table));
  return {
    dialect: built.dialect.name,
    type: built.type,
    conflicts: shiftReduce + reduceReduce,
    names: grammar.symbols.map((_, symbol) => spell(grammar, symbol)),
    entries: grammar.entries.map((symbol, index) => ({ symbol, state: built.table.entryStates[index] })),
    productions: grammar.productions.map(({ lhs, rhs }) => [lhs, ...rhs]),
    rules: describeRules(grammar, lists),
    tokens: describeTokens(built),
    lexerRules: lexer ? describeLexer(lexer.spec) : [],
    states: describeStates(built, lists),
    lists: lists.all,
  };
}
