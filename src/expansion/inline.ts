// Inlining, as in Menhir (Pottier and Régis-Gianas, 2006). With `%inline op: '+' | '*'`, the production `e: e op e`
// becomes `e: e '+' e` and `e: e '*' e`. The parser then never reduces to `op`, and each production has its own level.
import { Refusal } from '../diagnostics';
import { ACCEPT_SYMBOL, type Expansion, type Grammar, type Production, type SymbolId } from '../grammar/grammar';
import type { Span } from '../source';
import { LIMITS } from '../syntax/limits';
import { StackReach } from './stack-reach';

/** Expansion that a grammar did not ask for stops sooner than `%inline` does: at ten options in one alternative. */
const MAX_CHOSEN_ALTERNATIVES = 1024;

/** One use of a nonterminal, in a production as it was written. */
export interface Site {
  production: Production;
  position: number;
}

/** A site to expand though its symbol is not `%inline`, with the productions to put there. */
export interface ChosenSite extends Site {
  alternatives: Production[];
}

/** A production with all of its inlining done. */
interface Variant {
  production: Production;
  expansion: Expansion;
  /** The symbols of all productions in the expansion, which the code for its actions grows with. */
  size: number;
  depth: number;
}

/** The sites of the symbols that a production has on the stack, in order. */
export function sitesOf(production: Production): Site[] {
  const leaves = ({ production, parts }: Expansion): Site[] =>
    parts.flatMap((part, position) => (part ? leaves(part) : { production, position }));
  return leaves(production.expansion ?? unexpanded(production));
}

export function unexpanded(production: Production): Expansion {
  return { production, parts: production.rhs.map(() => undefined) };
}

/** The grammar with other productions, among which those of the further entries come last. */
export function withProductions(grammar: Grammar, list: Production[]): Grammar {
  const isFurtherEntry = ({ lhs }: Production, id: number) => lhs === ACCEPT_SYMBOL && id > 0;
  const productions = [...list.filter((each, id) => !isFurtherEntry(each, id)), ...list.filter(isFurtherEntry)];
  const symbols = grammar.symbols.map((symbol) => ({ ...symbol, productions: [] as number[] }));
  for (const [id, { lhs }] of productions.entries()) symbols[lhs].productions.push(id);
  return { ...grammar, symbols, productions };
}

class Inliner {
  private readonly chosen = new Map<Production, ChosenSite[]>();
  private readonly variants = new Map<Production, Variant[]>();
  /** The sites whose expansion is under way, outermost first. */
  private readonly open: Site[] = [];
  private readonly reach: StackReach;
  private totalSize = 0;

  constructor(
    private readonly grammar: Grammar,
    chosen: ChosenSite[],
  ) {
    this.reach = new StackReach(grammar);
    for (const site of chosen) this.chosen.set(site.production, [...(this.chosen.get(site.production) ?? []), site]);
  }

  variantsOf(production: Production): Variant[] {
    let variants = this.variants.get(production);
    if (!variants) {
      variants = this.combine(production);
      this.variants.set(production, variants);
    }
    return variants;
  }

  /** One variant for each way to choose an alternative at every site. */
  private combine(production: Production): Variant[] {
    const choices = production.rhs.map((_, position) => this.choicesAt({ production, position }));
    if (choices.every((choice) => !choice)) {
      return [{ production, expansion: unexpanded(production), size: production.rhs.length + 1, depth: 0 }];
    }
    const count = choices.reduce((product, choice) => product * (choice?.length ?? 1), 1);
    const limit = this.chosen.has(production) ? MAX_CHOSEN_ALTERNATIVES : LIMITS.inlinedAlternatives;
    if (count > limit) throw tooLarge(production.span, `turns this alternative into more than ${limit}`);
    return Array.from({ length: count }, (_, index) => {
      // `index` is read as a number with a digit for each site, and the last site counts fastest.
      let weight = count;
      const parts = choices.map((choice) => {
        weight /= choice?.length ?? 1;
        return choice?.[Math.floor(index / weight) % choice.length];
      });
      return this.variantWith(production, parts);
    });
  }

  private choicesAt(site: Site): Variant[] | undefined {
    const { symbols, productions } = this.grammar;
    const { production, position } = site;
    const symbol = symbols[production.rhs[position]];
    const alternatives = symbol.inline
      ? symbol.productions.map((id) => productions[id])
      : this.chosen.get(production)?.find((each) => each.position === position)?.alternatives;
    if (!alternatives) return undefined;
    this.check(site);
    this.open.push(site);
    const choices = alternatives.flatMap((alternative) => this.variantsOf(alternative));
    this.open.pop();
    return choices;
  }

  private check({ production, position }: Site): void {
    const nameAt = (site: Site) => this.grammar.symbols[site.production.rhs[site.position]].name;
    const name = nameAt({ production, position });
    const span = production.rhsSpans[position];
    const symbol = production.rhs[position];
    const cycleStart = this.open.findIndex((site) => site.production.rhs[site.position] === symbol);
    if (cycleStart >= 0) {
      const through = this.open.slice(cycleStart + 1).map(nameAt);
      const message = `the %inline rule ${name} uses itself${through.length > 0 ? `, through ${through.join(', ')}` : ''}`;
      throw new Refusal('bad-inline', span, message, [
        `Its expansion would never end. Remove %inline from ${through.length > 0 ? 'one of these rules' : 'it'}.`,
      ]);
    }
    if (this.open.length >= LIMITS.nesting) throw tooDeep(span);
    const obstacle = this.reach.obstacleTo(production, position);
    if (!obstacle) return;
    const refusal = new Refusal('bad-inline', span, `${name} cannot be inlined here, because of ${obstacle.text}`, [
      "An inlined rule has no entry on the parser's stack, and no value until the alternative around it is complete.",
      `Remove %inline from ${name}, or move that code to the action at the end of this alternative.`,
    ]);
    refusal.problem.related = [{ span: obstacle.span, message: 'this looks down the stack' }];
    throw refusal;
  }

  private variantWith(written: Production, parts: (Variant | undefined)[]): Variant {
    const size = parts.reduce((sum, part) => sum + (part?.size ?? 1), 1);
    const depth = parts.reduce((deepest, part) => Math.max(deepest, part?.depth ?? 0), 0) + 1;
    if (depth > LIMITS.nesting) throw tooDeep(written.span);
    this.totalSize += size;
    if (this.totalSize > LIMITS.inlinedSize) {
      throw tooLarge(written.span, `makes more than ${LIMITS.inlinedSize} symbols in all`);
    }
    const rhs = parts.flatMap((part, position) => part?.production.rhs ?? written.rhs[position]);
    const rhsSpans = parts.flatMap((part, position) => part?.production.rhsSpans ?? written.rhsSpans[position]);
    const expansion = { production: written, parts: parts.map((part) => part?.expansion) };
    const { precedence, precedenceName } = this.levelOf(written, parts, rhs);
    const { lhs, span } = written;
    return { production: { lhs, rhs, precedence, precedenceName, span, rhsSpans, expansion }, expansion, size, depth };
  }

  /** The alternative's own `%prec` counts first, then the last among its parts, then the last token of all. */
  private levelOf(
    written: Production,
    parts: (Variant | undefined)[],
    rhs: SymbolId[],
  ): Pick<Production, 'precedence' | 'precedenceName'> {
    const { symbols, options } = this.grammar;
    // Expansion that the grammar did not ask for must not change a level that settles other conflicts.
    const keepsLevel = written.precedence !== 0 && !written.rhs.some((symbol) => symbols[symbol].inline);
    if (written.precedenceName || keepsLevel) return written;
    const named = parts.findLast((part) => part?.production.precedenceName);
    if (named) return named.production;
    const last = options.noDefaultPrec ? undefined : rhs.findLast((symbol) => symbols[symbol].terminal);
    return { precedence: last === undefined ? 0 : (symbols[last].precedence?.level ?? 0) };
  }
}

function tooLarge(span: Span, effect: string): Refusal {
  return new Refusal('limit-exceeded', span, `inlining ${effect}`, [
    'The alternatives of the %inline rules in one alternative multiply. Remove %inline from some of them.',
  ]);
}

function tooDeep(span: Span): Refusal {
  return new Refusal('limit-exceeded', span, `%inline rules nest more than ${LIMITS.nesting} deep`);
}

/** Leaves out the productions of `%inline` rules, and of the helpers that nothing has on the stack any more. */
function stillUsed({ symbols }: Grammar, productions: Production[]): Production[] {
  const rightSides: SymbolId[][][] = symbols.map(() => []);
  for (const { lhs, rhs } of productions) rightSides[lhs].push(rhs);
  const kept = new Set([...symbols.keys()].filter((id) => !symbols[id].inline && !symbols[id].madeFor));
  for (const symbol of kept) for (const rhs of rightSides[symbol]) for (const used of rhs) kept.add(used);
  return productions.filter(({ lhs }) => kept.has(lhs));
}

/** The grammar with its `%inline` rules and the chosen sites expanded. Symbols keep their ids. */
export function inlineRules(written: Grammar, chosen: ChosenSite[] = []): Grammar {
  if (chosen.length === 0 && !written.symbols.some(({ inline }) => inline)) return written;
  const inliner = new Inliner(written, chosen);
  const productions = written.productions.flatMap((each) =>
    inliner.variantsOf(each).map(({ production }) => production),
  );
  return { ...withProductions(written, stillUsed(written, productions)), written: written.written ?? written };
}
