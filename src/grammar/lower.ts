import { type Fix, type Problem, Refusal, type Report, respelling } from '../diagnostics';
import type { Dialect } from '../dialect';
import { nearestName } from '../nearest-name';
import { codeFor } from '../syntax/javascript';
import type { LexerSpec } from '../syntax/lex/spec';
import { argumentsOfParse } from '../syntax/parameters';
import type { GrammarTree, Name } from '../syntax/tree';
import { acceptingAtEnd, withDefaultActions } from './default-actions';
import { EbnfFlattener } from './ebnf';
import type { FlatAlternative, FlatGrammar } from './flat';
import {
  ACCEPT_SYMBOL,
  END_SYMBOL,
  type Grammar,
  type GrammarSymbol,
  type Options,
  type Parameter,
  type Precedence,
  type Production,
  type SymbolId,
} from './grammar';
import { hasLiterals, type LiteralTypes, literalTypes } from './literals';
import { ReferenceResolver } from './references';
import { applyRestrictions } from './restrictions';
import { lowerSteering } from './steering';
import { SymbolTable } from './symbols';
import { TemplateFlattener } from './templates';

const IDENTIFIER = /^(?:[\w$]|[^\0-\x7f\s])+$/;

function flatten(tree: GrammarTree, dialect: Dialect, options: Options, literalType?: LiteralTypes): FlatGrammar {
  const flattener =
    dialect.ebnf === 'templates' ? new TemplateFlattener(tree, dialect, literalType) : new EbnfFlattener(tree, dialect);
  let { nonterminals, alternatives } = flattener.flatten();
  if (dialect.numbering !== 'declaration') {
    const groups = new Map<string, FlatAlternative[]>([...nonterminals.keys()].map((name) => [name, []]));
    for (const alternative of alternatives) groups.get(alternative.lhs)?.push(alternative);
    alternatives = [...groups.values()].flat();
  }
  if (dialect.endInRule === 'accept')
    alternatives = alternatives.map((alternative) => acceptingAtEnd(alternative, dialect));
  if (dialect.ghoActions && options.defaultActionMode !== undefined) {
    const span = tree.optionSpans.get('default-action-mode') ?? tree.span;
    alternatives = withDefaultActions({ nonterminals, alternatives }, options.defaultActionMode, span);
  }
  return { nonterminals, alternatives };
}

function startsOf(tree: GrammarTree, flat: FlatGrammar): Name[] {
  const candidates = tree.rules.filter(({ parameters, alternatives }) => !parameters && alternatives.length > 0);
  const first = candidates.find(({ inline }) => !inline) ?? candidates[0];
  if (!first) {
    const { source, start, end } = tree.span;
    const notes = start === end && start === source.text.length ? ['Rules come after a line with "%%".'] : undefined;
    throw new Refusal('no-rules', tree.span, 'the grammar must have at least one rule', notes);
  }
  const seen = new Set<string>();
  return (tree.starts.length > 0 ? tree.starts : [first]).map(({ name, span }) => {
    const unfit = (fault: string, notes?: string[], fixes?: Fix[]) =>
      new Refusal('bad-start-symbol', span, `the start symbol ${name} ${fault}`, notes, fixes);
    const nonterminal = flat.nonterminals.get(name);
    if (!nonterminal) {
      if (tree.rules.some((rule) => rule.name === name)) throw unfit('is a template, so it needs arguments');
      const nearest = nearestName(name, flat.nonterminals.keys());
      throw unfit('has no rule', nearest ? [`Did you mean ${nearest}?`] : undefined, respelling(span, name, nearest));
    }
    if (nonterminal.inline) throw unfit('cannot be %inline', ['A start symbol has no use to be expanded in.']);
    if (seen.has(name)) throw unfit('is named twice');
    seen.add(name);
    return { name, span };
  });
}

function untypable({ name, span }: Name, { symbols }: SymbolTable): Problem {
  const nearest = nearestName(
    name,
    symbols.map((symbol) => symbol.name),
  );
  const message = `${name} has a type, but no rule uses it${nearest ? `; did you mean ${nearest}?` : ''}`;
  return { code: 'unused-type', severity: 'warning', span, message };
}

function secondLevel({ span }: Name, earlier: Precedence): Problem {
  const message = `${span.source.text.slice(span.start, span.end)} has two levels of precedence, and only this one counts`;
  const related = [{ span: earlier.span, message: 'the first is here' }];
  const notes = ['To give one alternative another level, put a new name on that line and write it after %prec.'];
  return { code: 'duplicate-precedence', severity: 'warning', span, message, related, notes };
}

/** Puts what declarations say on the symbols, and returns the level of each name on a precedence line. */
function applyDeclarations(
  tree: GrammarTree,
  table: SymbolTable,
  dialect: Dialect,
  report: Report,
): Map<string, Precedence> {
  const symbolFor = (name: Name): GrammarSymbol | undefined => table.symbols[table.idOf(name) ?? -1];
  const declareToken = (name: Name): GrammarSymbol | undefined => {
    const symbol = symbolFor(name);
    if (symbol?.terminal === false && !name.quote) {
      const related = [{ span: symbol.span, message: 'its rule' }];
      const message = `${name.name} is declared as a token, but it has a rule`;
      report({ code: 'token-with-rule', severity: dialect.grammarMistake, span: name.span, message, related });
    }
    if (!symbol?.terminal) return undefined;
    if (!symbol.declared) symbol.span = name.span;
    symbol.declared = true;
    return symbol;
  };
  for (const token of tree.tokens) {
    const symbol = declareToken(token);
    if (symbol && token.description !== undefined) symbol.description = token.description;
  }
  const precedences = new Map<string, Precedence>();
  for (const [index, { associativity, names }] of tree.precedenceLines.entries()) {
    for (const name of names) {
      const precedence = { level: index + 1, associativity, span: name.span };
      const earlier = precedences.get(table.tokenName(name));
      if (earlier && earlier.level !== precedence.level) report(secondLevel(name, earlier));
      precedences.set(table.tokenName(name), precedence);
      const symbol = declareToken(name);
      if (symbol) symbol.precedence = precedence;
    }
  }
  for (const { symbol: name, type } of tree.types) {
    const symbol = symbolFor(name);
    if (symbol) symbol.type = type;
    else if (name.name !== 'yy' && !tree.rules.some((rule) => rule.name === name.name)) report(untypable(name, table));
  }
  return precedences;
}

function noteQuoted(token: GrammarSymbol, { name: text, span }: Name, literalType?: LiteralTypes): void {
  token.declared = true;
  if (token.quoted) return;
  token.quoted = { text, span };
  const type = token.type || token.name === 'error' ? undefined : literalType?.(text);
  if (type) token.type = codeFor(type, span);
}

function parametersOf(tree: GrammarTree): Parameter[] {
  return argumentsOfParse(tree).map(({ name, span, type, inLexer }) => {
    if (IDENTIFIER.test(name) && !/^\d/.test(name)) return { name, type, ...(inLexer && { inLexer }) };
    throw new Refusal('bad-parameter', span, `the parameter ${JSON.stringify(name)} is not a JavaScript name`);
  });
}

/** Turns a syntax tree into a numbered grammar in plain BNF. */
export function lowerGrammar(
  tree: GrammarTree,
  dialect: Dialect,
  options: Options,
  report: Report,
  lexer?: LexerSpec,
): Grammar {
  const literalType = lexer && hasLiterals(options, dialect) ? literalTypes(tree, lexer) : undefined;
  const unrestricted = flatten(tree, dialect, options, literalType);
  const starts = startsOf(tree, unrestricted);
  const flat = applyRestrictions(unrestricted, starts, tree);
  const table = new SymbolTable(tree, flat, dialect, options);
  const { symbols } = table;
  const precedences = applyDeclarations(tree, table, dialect, report);
  const resolver = new ReferenceResolver(table, dialect, report);
  // Numbering has given an id to every symbol of every alternative.
  const idOf = (name: Omit<Name, 'span'>) => table.idOf(name) as SymbolId;

  function levelOf({ precedence }: FlatAlternative, lhs: SymbolId, rhs: SymbolId[]): number {
    const named = precedence && precedences.get(table.tokenName(precedence));
    if (named) return named.level;
    if (precedences.size === 0 || options.noDefaultPrec) return 0;
    if (dialect.rulePrecedence === 'last') {
      return precedence
        ? 0
        : (symbols[rhs.findLast((id) => symbols[id].terminal) ?? END_SYMBOL].precedence?.level ?? 0);
    }
    let level = 0;
    for (const id of rhs) {
      const { name, terminal, precedence, productions } = symbols[id];
      // jison takes a nonterminal for a token until it has come to its rule.
      const early = !terminal && dialect.rulePrecedence === 'leftmost' && productions.length === 0 && id !== lhs;
      const own = (early ? precedences.get(name) : precedence)?.level;
      if (own && dialect.rulePrecedence === 'leftmost') return own;
      if (own && (level === 0 || own < level)) level = own;
    }
    return level;
  }

  const productions: Production[] = [];
  function addEntry({ name, span }: Name): void {
    const rhs = [idOf({ name }), END_SYMBOL];
    symbols[ACCEPT_SYMBOL].productions.push(productions.length);
    productions.push({ lhs: ACCEPT_SYMBOL, rhs, precedence: 0, span, rhsSpans: [span, span] });
  }

  addEntry(starts[0]);
  for (const alternative of flat.alternatives) {
    const { action, precedence } = alternative;
    const lhs = idOf({ name: alternative.lhs });
    const rhs: SymbolId[] = [];
    const rhsSpans = [];
    for (const use of alternative.rhs) {
      const id = idOf(use);
      if (use.quote && symbols[id].terminal) noteQuoted(symbols[id], use, literalType);
      rhs.push(id);
      rhsSpans.push(use.span);
    }
    const acts = action && (action.expression || action.code.tokens.length > 0);
    productions.push({
      lhs,
      rhs,
      precedence: levelOf(alternative, lhs, rhs),
      precedenceName: precedence && { name: table.tokenName(precedence), span: precedence.span },
      action: acts ? resolver.resolve(action, alternative, lhs) : undefined,
      span: alternative.span,
      rhsSpans,
    });
    symbols[lhs].productions.push(productions.length - 1);
  }
  starts.slice(1).forEach(addEntry);

  const withIds = (...sections: Grammar['prologue'][]) => sections.flat().map((code) => resolver.withTokenIds(code));
  return {
    symbols,
    productions,
    start: idOf(starts[0]),
    entries: starts.map(idOf),
    ...lowerSteering(tree, table, dialect, report),
    synonyms: table.synonyms,
    precedences,
    expectedConflicts: tree.expectedConflicts,
    parameters: parametersOf(tree),
    sharedStateType: tree.types.findLast(({ symbol }) => symbol.name === 'yy' && !symbol.quote)?.type,
    options,
    imports: withIds(tree.imports),
    init: withIds(tree.init, tree.required),
    prologue: withIds(tree.prologue),
    epilogue: withIds(tree.epilogue),
    actionPrelude: withIds(tree.actionPrelude),
  };
}
