// What to declare so that operators bind as they should. A line that merely ends the conflicts is not enough:
// `%prec '-'` on `e: e ('-' | '/') e` ends them, and makes `8/4/2` group to the right.
import type { Fix } from '../../diagnostics';
import type { Dialect } from '../../dialect';
import { Expandable } from '../../expansion/candidates';
import { sitesOf } from '../../expansion/inline';
import type { Grammar, Production, ProductionId, SymbolId } from '../../grammar/grammar';
import { analyse } from '../../lr/analysis';
import type { Resolution } from '../../lr/table';
import { type Operator, operatorOf } from './operators';
import { declaration, distinct, listed, quoteRule, spell, spellName, spellProduction } from './spelling';

const MAX_RULES_ADVISED = 4;

/** What keeps precedence from settling conflicts between operators. */
export interface Missing {
  /** Names that no precedence line has. */
  names: string[];
  /** Rules that would have no level even if those names had one, each with the change that it needs. */
  rules: { production: ProductionId; change: string }[];
}

function unusedName({ symbols, precedences }: Grammar, wanted: string): string {
  let name = wanted;
  while (precedences.has(name) || symbols.some((symbol) => symbol.name === name)) name += '_';
  return name;
}

/** The rules that stand between `symbol` and its tokens, if every alternative of theirs is a single symbol. */
function unitRules({ symbols, productions }: Grammar, symbol: SymbolId): SymbolId[] | undefined {
  const rules = new Set([symbol]);
  for (const rule of rules) {
    for (const { rhs } of symbols[rule].productions.map((id) => productions[id])) {
      if (rhs.length !== 1) return undefined;
      if (!symbols[rhs[0]].terminal) rules.add(rhs[0]);
    }
  }
  return [...rules];
}

/** The change for a rule whose operator is any of several tokens, or none if the rule then expands by itself. */
function changeForChoice(grammar: Grammar, dialect: Dialect, id: ProductionId, position: number, tokens: SymbolId[]) {
  const { symbols, productions } = grammar;
  const production = productions[id];
  const { rhs } = production;
  const levels = distinct(tokens.map((token) => symbols[token].precedence?.level));
  const canInline = dialect.ebnf === 'templates' && !grammar.options.noDefaultPrec;
  const isLast = !rhs.slice(position + 1).some((symbol) => symbols[symbol].terminal);
  const rules = canInline && isLast ? unitRules(grammar, rhs[position]) : undefined;
  const expandable = new Expandable(grammar.written ?? grammar);
  if (
    rules &&
    !rules.some((rule) => grammar.entries.includes(rule)) &&
    expandable.allows(sitesOf(production)[position])
  ) {
    const named = rules.filter((rule) => !symbols[rule].madeFor || symbols[rule].template);
    const names = distinct(named.map((rule) => symbols[rule].template ?? symbols[rule].name));
    const plural = names.length > 1 ? 's' : '';
    if (names.length > 0) {
      return `Put \`%inline\` before the rule${plural} for ${listed(names)}, so that each operator brings its own level.`;
    }
    if (levels.includes(undefined) && rules.every((rule) => expandable.isHelper(rule))) return undefined;
  }
  if (tokens.length === 1 || (levels.length === 1 && levels[0] !== undefined)) {
    return `End ${quoteRule(grammar, id)} with \`%prec ${spell(grammar, tokens[0])}\`.`;
  }
  const reason = `${quoteRule(grammar, id)} can have only one level, whichever operator it holds.`;
  if (!unitRules(grammar, rhs[position]))
    return `${reason} Write an alternative for each operator, with its \`%prec\`.`;
  const example = spellProduction(grammar, { ...production, rhs: rhs.with(position, tokens[0]) });
  const needsPrec = !isLast && dialect.rulePrecedence === 'last' ? ` %prec ${spell(grammar, tokens[0])}` : '';
  return `${reason} Write an alternative for each operator, such as \`${example}${needsPrec}\`.`;
}

function changeFor(grammar: Grammar, dialect: Dialect, id: ProductionId, operator: Operator): string | undefined {
  const production: Production = grammar.productions[id];
  if (operator.kind === 'choice') return changeForChoice(grammar, dialect, id, operator.position, operator.tokens);
  if (operator.kind === 'token') {
    const last = production.rhs.findLast((symbol) => grammar.symbols[symbol].terminal);
    const takesLevel = !grammar.options.noDefaultPrec && (dialect.rulePrecedence !== 'last' || last === operator.token);
    if (takesLevel) return undefined;
    // The `%prec` goes beside the token, or it would hold for every alternative of an `%inline` rule.
    const holder = spellProduction(grammar, sitesOf(production)[production.rhs.indexOf(operator.token)].production);
    return `End \`${holder}\` with \`%prec ${spell(grammar, operator.token)}\`.`;
  }
  const name = unusedName(grammar, operator.kind === 'prefix' ? 'UNARY' : 'APPLY');
  const line = `%${operator.kind === 'prefix' ? 'right' : 'left'} ${name}`;
  const alike = operator.kind === 'prefix' ? ' Operators that are to bind differently need an alternative each.' : '';
  return `Give ${quoteRule(grammar, id)} a level of its own: end it with \`%prec ${name}\`, and add \`${line}\` after the lines that bind less tightly.${alike}`;
}

export function missingPrecedence(grammar: Grammar, dialect: Dialect, conflicts: Resolution[]): Missing {
  const tokens = conflicts.map(({ token }) => token);
  const names: string[] = [];
  const rules: Missing['rules'] = [];
  for (const production of distinct(conflicts.map((conflict) => conflict.production))) {
    const { precedence, precedenceName } = grammar.productions[production];
    if (precedence !== 0) continue;
    if (precedenceName) {
      names.push(spellName(precedenceName.name));
      continue;
    }
    const operator = operatorOf(analyse(grammar), production);
    if (operator.kind === 'token') tokens.push(operator.token);
    if (operator.kind === 'choice') tokens.push(...operator.tokens);
    const change = changeFor(grammar, dialect, production, operator);
    if (change) rules.push({ production, change });
  }
  const undeclared = distinct(tokens.filter((token) => !grammar.symbols[token].precedence)).sort((a, b) => a - b);
  return { names: distinct([...undeclared.map((token) => spell(grammar, token)), ...names]), rules };
}

/** The precedence lines that would settle conflicts between operators. Several operators may share a level or not. */
export function precedenceFixes(grammar: Grammar, dialect: Dialect, conflicts: Resolution[]): Fix[] {
  const { names } = missingPrecedence(grammar, dialect, conflicts);
  if (names.length === 0) return [];
  const lines = ['left', 'right', 'nonassoc'].map((directive) => `%${directive} ${names.join(' ')}`);
  if (names.length > 1) lines.unshift(names.map((name) => `%left ${name}`).join('\n'));
  return lines.map((text) => ({ kind: 'declare', text }));
}

/** A prefix rule such as `e: '-' e` takes the level of the infix `-`, which is seldom meant. */
function prefixWarning(grammar: Grammar, conflicts: Resolution[]): string[] {
  const infix = new Set(conflicts.map(({ token }) => token));
  const prefix = conflicts.find(({ production }) => {
    const { rhs, precedence, precedenceName } = grammar.productions[production];
    return precedence === 0 && !precedenceName && infix.has(rhs[0]);
  });
  if (!prefix) return [];
  const token = spell(grammar, grammar.productions[prefix.production].rhs[0]);
  const rule = quoteRule(grammar, prefix.production);
  return [`${rule} then binds as the infix ${token} does, unless \`%prec\` gives it another level.`];
}

/** In `e: e NL? op e`, the parser has to choose on seeing `NL`, before it knows the operator. */
function leadWarning(grammar: Grammar, conflicts: Resolution[]): string[] {
  const analysis = analyse(grammar);
  const operatorsAfter = new Map(conflicts.map(({ token }) => [token, new Set<SymbolId>()]));
  for (const id of distinct(conflicts.map(({ production }) => production))) {
    const [, lead, operator] = grammar.productions[id].rhs;
    if (operator === undefined || !analysis.nullable[lead]) continue;
    for (const token of analysis.tokensIn(analysis.first, lead)) {
      for (const each of analysis.tokensIn(analysis.first, operator)) operatorsAfter.get(token)?.add(each);
    }
  }
  const shared = [...operatorsAfter].flatMap(([token, operators]) => (operators.size > 1 ? spell(grammar, token) : []));
  return shared.map(
    (token) =>
      `Operators that come after ${token} all bind at its level. If they differ, have the lexer skip ${token} there, or make it part of their tokens.`,
  );
}

export function operatorAdvice(grammar: Grammar, dialect: Dialect, conflicts: Resolution[]): string {
  const { names, rules } = missingPrecedence(grammar, dialect, conflicts);
  if (names.length === 0 && rules.length === 0) {
    const token = spell(grammar, conflicts[0].token);
    return `Change the \`%precedence\` line of ${token} to \`%left\`, \`%right\` or \`%nonassoc\`.`;
  }
  const levels = names.length > 1 ? 'Use a line for each level: later' : 'Later';
  const add = `Add ${declaration('left', names)}, or \`%right\` or \`%nonassoc\`. ${levels} lines bind tighter.`;
  const changes = distinct(rules.map(({ change }) => change));
  return [
    ...(names.length > 0 ? [add] : []),
    ...changes.slice(0, MAX_RULES_ADVISED),
    ...(changes.length > MAX_RULES_ADVISED ? ['The other rules need changes of the same kinds.'] : []),
    ...prefixWarning(grammar, conflicts),
    ...leadWarning(grammar, conflicts),
  ].join('\n');
}
