import { Refusal } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Span } from '../source';
import type { Code } from '../syntax/code';
import { codeFor } from '../syntax/javascript';
import { LIMITS } from '../syntax/limits';
import { SYMBOL_SYNTAX } from '../syntax/symbol-syntax';
import type { ActionTerm, Alternative, GrammarTree, Name, Rule, SymbolTerm, Term } from '../syntax/tree';
import type { GrammarSymbol } from './grammar';
import type { LiteralTypes } from './literals';

/** A symbol on a right side. */
export interface Use extends Name {
  alias?: string;
  /** What an action calls it, where lowering has given it another name. */
  writtenAs?: string;
  /** From the outermost to the innermost. */
  restrictions?: Restriction[];
}

/** What `with`, `without` or `notStartingWith` says of one symbol. */
export interface Restriction {
  kind: 'with' | 'without' | 'notStartingWith';
  symbol: Name;
}

export interface FlatAlternative {
  lhs: string;
  /** What an action calls the left side. */
  resultName?: string;
  rhs: Use[];
  action?: ActionTerm;
  /** For a mid-rule action, the right side that it stands in, the symbols before it, and the left side's name. */
  within?: { rhs: Use[]; position: number; resultName?: string };
  precedence?: Name;
  span: Span;
}

export interface Nonterminal extends Pick<GrammarSymbol, 'madeFor' | 'label' | 'inline' | 'template'> {
  span: Span;
  /** The type that lowering derived or found on a mid-rule action. */
  type?: Code;
}

/** A grammar in plain BNF whose symbols are still names. */
export interface FlatGrammar {
  nonterminals: Map<string, Nonterminal>;
  alternatives: FlatAlternative[];
}

/** The body of an alternative, before it has a left side. */
export type Body = Omit<FlatAlternative, 'lhs'>;

/** Past this, a derived type is `any`, so that nesting cannot make it grow exponentially. */
const MAX_TYPE_LENGTH = 10_000;

export function writtenAction(text: string, span: Span): ActionTerm {
  return { kind: 'action', code: codeFor(text, span), expression: false, span };
}

/** `$first` for one symbol, and an array for several. */
function valuesOf(count: number, first: number): string {
  if (count === 0) return 'undefined';
  const values = Array.from({ length: count }, (_, index) => `$${first + index}`);
  return count === 1 ? values[0] : `[${values.join(', ')}]`;
}

/** A type in a form that `[]` or `|` can follow. */
export function enclosed(type: string): string {
  return /^[\w$.]+(?:\[\])*$/.test(type) ? type : `(${type})`;
}

/** Turns rules into plain BNF. A subclass says what groups, repetitions and templates become within a `Scope`. */
export abstract class Flattener<Scope> {
  protected readonly flat: FlatGrammar = { nonterminals: new Map(), alternatives: [] };
  protected readonly declaredTypes = new Map<string, Code>();
  private readonly splitsStrings: boolean;
  private midRuleCount = 0;

  constructor(
    protected readonly tree: GrammarTree,
    protected readonly dialect: Dialect,
    private readonly literalType?: LiteralTypes,
  ) {
    this.splitsStrings = SYMBOL_SYNTAX[dialect.grammarSyntax]().splitsStrings;
    for (const { symbol, type } of tree.types) this.declaredTypes.set(symbol.name, type);
    for (const { name, description } of tree.tokens) {
      const type = this.declaredTypes.get(name);
      if (type && description && !this.declaredTypes.has(`"${description}`))
        this.declaredTypes.set(`"${description}`, type);
    }
    for (const { name, span, parameters } of tree.rules) {
      if (!parameters && !this.flat.nonterminals.has(name)) this.flat.nonterminals.set(name, { span });
    }
  }

  abstract flatten(): FlatGrammar;

  /** Adds the symbols that `term` stands for to `rhs`. */
  protected abstract expand(term: Exclude<Term, ActionTerm>, scope: Scope, rhs: Use[]): void;

  protected addRule(lhs: string, rule: Rule, scope: Scope): void {
    const nonterminal = this.flat.nonterminals.get(lhs) as Nonterminal;
    if (rule.label) nonterminal.label ??= rule.label;
    if (rule.inline) nonterminal.inline = true;
    for (const alternative of rule.alternatives) {
      const resultName = rule.alias ?? rule.name;
      const { rhs, action, precedence, span } = this.body(alternative, scope, resultName);
      this.flat.alternatives.push({ lhs, resultName, rhs, action, precedence, span });
    }
  }

  protected body({ terms, action, precedence, span }: Alternative, scope: Scope, resultName?: string): Body {
    const rhs: Use[] = [];
    for (const term of terms) {
      if (term.kind === 'action') this.addMidRule(term, rhs, resultName);
      else this.expand(term, scope, rhs);
    }
    return { rhs, action, precedence, span };
  }

  /** Empty quotes stand for nothing, and jison takes `'a b'` for two symbols. */
  protected addSymbol(term: SymbolTerm, rhs: Use[]): void {
    if (term.quote && this.splitsStrings && term.name.includes(' ')) {
      const names = term.name.split(' ').filter(Boolean);
      for (const [index, name] of names.entries()) {
        rhs.push({ ...term, name, alias: index === names.length - 1 ? term.alias : undefined });
      }
    } else if (term.name !== '') {
      rhs.push(term);
    }
  }

  protected addHelper(name: string, bodies: Body[], type: string, span: Span, madeFor: 'ebnf' | 'template'): void {
    this.flat.nonterminals.set(name, { span, madeFor, type: this.typeCode(type, span) });
    for (const body of bodies) this.flat.alternatives.push({ lhs: name, ...body });
  }

  protected typeCode(type: string, span: Span): Code {
    const text = type.length > MAX_TYPE_LENGTH ? 'any' : type;
    return {
      text,
      span,
      verbatim: false,
      // Few derived types are ever read.
      get tokens() {
        return codeFor(text, span).tokens;
      },
    };
  }

  protected typeOf({ name, quote }: Use): string {
    const isToken = quote && this.dialect.ebnf === 'templates';
    const nonterminal = isToken ? undefined : this.flat.nonterminals.get(name);
    const aliased = isToken ? this.declaredTypes.get(`"${name}`) : undefined;
    const own = isToken && this.flat.nonterminals.has(name) ? undefined : this.declaredTypes.get(name);
    const declared = (aliased ?? own ?? nonterminal?.type)?.text.trim();
    if (declared !== undefined) return declared;
    if (nonterminal || name === 'error') return 'any';
    return (isToken && this.literalType?.(name)) || 'string';
  }

  /** The type of `valuesOf` these symbols. */
  protected typeOfValues(uses: Use[]): string {
    if (uses.length === 0) return 'undefined';
    return uses.length === 1 ? this.typeOf(uses[0]) : `[${uses.map((use) => this.typeOf(use)).join(', ')}]`;
  }

  /** The alternatives of a group, each with the values of its first `kept` symbols unless it has an action. */
  protected addGroup(name: string, bodies: Body[], kept: number, span: Span): void {
    const types = bodies.map(({ rhs, action }) =>
      action ? (action.type?.text ?? 'any') : this.typeOfValues(rhs.slice(0, kept)),
    );
    const distinct = [...new Set(types)];
    const type = distinct.length === 1 ? distinct[0] : distinct.map(enclosed).join(' | ');
    const valued = bodies.map((body) => {
      const count = Math.min(body.rhs.length, kept);
      return body.action || count < 2 ? body : { ...body, action: writtenAction(`$$ = ${valuesOf(count, 1)};`, span) };
    });
    this.addHelper(name, valued, type, span, 'ebnf');
  }

  /** The rule for `item*`, `item+` or `item?`, where an item's value is that of its first `kept` symbols. */
  protected addRepetition(
    name: string,
    operator: '*' | '+' | '?',
    item: Use[],
    kept: number,
    span: Span,
    madeFor: 'ebnf' | 'template' = 'ebnf',
  ): void {
    const count = Math.min(item.length, kept);
    const itemType = enclosed(this.typeOfValues(item.slice(0, count)));
    const body = (rhs: Use[], text?: string): Body => ({
      rhs,
      span,
      action: text ? writtenAction(text, span) : undefined,
    });
    if (operator === '?') {
      const present = body(item, count > 1 ? `$$ = ${valuesOf(count, 1)};` : undefined);
      this.addHelper(name, [body([]), present], `${itemType} | undefined`, span, madeFor);
      return;
    }
    const first = operator === '*' ? body([], '$$ = [];') : body(item, `$$ = [${valuesOf(count, 1)}];`);
    const more = body([{ name, span }, ...item], `$1.push(${valuesOf(count, 2)});`);
    this.addHelper(name, [first, more], `${itemType}[]`, span, madeFor);
  }

  private addMidRule(action: ActionTerm, rhs: Use[], resultName: string | undefined): void {
    const { span, type, alias } = action;
    if (rhs.length > LIMITS.midRulePosition) {
      throw new Refusal('limit-exceeded', span, `more than ${LIMITS.midRulePosition} symbols come before this action`);
    }
    const name = `$@${++this.midRuleCount}`;
    this.flat.nonterminals.set(name, { span, madeFor: 'mid-rule', type });
    this.flat.alternatives.push({
      lhs: name,
      resultName: alias,
      rhs: [],
      action,
      within: { rhs, position: rhs.length, resultName },
      span,
    });
    rhs.push({ name, span, alias });
  }
}
