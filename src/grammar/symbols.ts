import type { Dialect } from '../dialect';
import type { Span } from '../source';
import type { GrammarTree, Name } from '../syntax/tree';
import type { FlatAlternative, FlatGrammar } from './flat';
import { END_SYMBOL, ERROR_SYMBOL, type GrammarSymbol, type Options, type SymbolId } from './grammar';

const FIRST_FREE_ID = 3;

/** Gives symbols their ids in a dialect's order. Hosts see the ids in `symbols_`, and the order in messages. */
export class SymbolTable {
  readonly symbols: GrammarSymbol[] = [];
  readonly synonyms = new Map<string, SymbolId>();
  private readonly terminals = new Map<string, SymbolId>();
  private readonly nonterminals = new Map<string, SymbolId>();
  /** The token that a string stands for. */
  private readonly stringAliases = new Map<string, string>();
  /** A string is always a token, also where a rule has its name. */
  private readonly stringsAreTokens: boolean;
  private nextId = FIRST_FREE_ID;

  constructor(
    private readonly tree: GrammarTree,
    private readonly flat: FlatGrammar,
    private readonly dialect: Dialect,
    options: Options,
  ) {
    this.stringsAreTokens = dialect.numbering === 'declaration';
    this.addReserved();
    if (dialect.numbering === 'appearance') this.numberByAppearance();
    else if (dialect.numbering === 'short-first') this.numberShortFirst(Number(options.compressTables ?? 2) < 2);
    else this.numberByDeclaration();
    for (let id = 0; id < this.symbols.length; id++) this.symbols[id] ??= gap('', tree.span);
  }

  /** The id of a symbol that the grammar has. */
  idOf(symbol: Omit<Name, 'span'>): SymbolId | undefined {
    if (symbol.quote && this.stringsAreTokens) return this.terminals.get(this.tokenName(symbol));
    return this.nonterminals.get(symbol.name) ?? this.terminals.get(symbol.name);
  }

  /** Bison has aliases in double quotes, and single characters in single quotes. */
  tokenName({ name, quote }: Omit<Name, 'span'>): string {
    return (quote && (quote === '"' || name.length > 1) && this.stringAliases.get(name)) || name;
  }

  private addReserved(): void {
    const { span } = this.tree;
    this.symbols.push({ name: '$accept', terminal: false, span, productions: [] });
    this.symbols.push({ name: '$end', terminal: true, span, productions: [], declared: true });
    this.symbols.push({ name: 'error', terminal: true, span, productions: [], declared: true });
    this.terminals.set('$end', END_SYMBOL).set('error', ERROR_SYMBOL);
    // jison lets a grammar have rules for it.
    if (this.flat.nonterminals.has('error')) this.addNonterminal('error', ERROR_SYMBOL);
    const declaredEnds = this.stringsAreTokens ? this.tree.tokens.filter(({ endOfInput }) => endOfInput) : [];
    for (const name of [...this.dialect.endSynonyms, ...declaredEnds.map((token) => token.name)]) {
      if (this.flat.nonterminals.has(name)) continue;
      this.terminals.set(name, END_SYMBOL);
      this.synonyms.set(name, END_SYMBOL);
    }
  }

  private freeId(): SymbolId {
    while (this.symbols[this.nextId]) this.nextId++;
    return this.nextId;
  }

  private addNonterminal(name: string, id?: SymbolId): void {
    const nonterminal = this.flat.nonterminals.get(name);
    if (!nonterminal || this.nonterminals.has(name)) return;
    id ??= this.freeId();
    this.symbols[id] = { name, terminal: false, productions: [], ...nonterminal };
    this.nonterminals.set(name, id);
  }

  private addTerminal(name: string, span: Span, id?: SymbolId): void {
    if (this.terminals.has(name)) return;
    id ??= this.freeId();
    this.symbols[id] = { name, terminal: true, span, productions: [] };
    this.terminals.set(name, id);
  }

  private add({ name, span }: Name, id?: SymbolId): void {
    if (this.flat.nonterminals.has(name)) this.addNonterminal(name, id);
    else this.addTerminal(name, span, id);
  }

  private numberByAppearance(): void {
    /** jison numbers `name[alias]` as a symbol of its own where an alternative has an action or `%prec`. */
    const spent = new Map<string, { use: Name; id: SymbolId }>();
    const numberRightSide = ({ rhs, action, precedence }: FlatAlternative) => {
      for (const use of rhs) {
        const aliased = use.alias !== undefined && (precedence || action?.code.text);
        if (!aliased && use.name !== '$end') {
          this.add(use);
          continue;
        }
        const name = aliased ? `${use.name}[${use.alias}]` : use.name;
        if (spent.has(name)) continue;
        spent.set(name, { use, id: this.freeId() });
        this.symbols.push(gap(aliased ? name : '', use.span));
      }
    };
    const { alternatives, nonterminals } = this.flat;
    let next = 0;
    for (const name of nonterminals.keys()) {
      this.addNonterminal(name);
      while (alternatives[next]?.lhs === name) numberRightSide(alternatives[next++]);
    }
    for (const { use, id } of spent.values()) this.add(use, id);
  }

  private numberShortFirst(characterCodes: boolean): void {
    const { tree, flat } = this;
    const add = (symbol: Name) => {
      const code = characterCodes && symbol.name.length === 1 ? symbol.name.charCodeAt(0) : 0;
      this.add(symbol, code < 128 && !this.symbols[code] ? code : undefined);
    };
    const uses = flat.alternatives.flatMap(({ rhs }) => rhs.filter(({ name }) => !flat.nonterminals.has(name)));
    const firstUses = new Map(uses.toReversed().map(({ name, span }) => [name, span]));
    const imported = (name: string) => ({ name, span: firstUses.get(name) ?? tree.span });
    for (const [name, id] of tree.importedIds) if (id !== undefined) this.add(imported(name), id);
    if (characterCodes) this.nextId = 32;
    for (const name of tree.importedIds.keys()) add(imported(name));
    this.nextId = FIRST_FREE_ID;
    for (const use of uses) if (use.name.length === 1) add(use);
    for (const use of uses) add(use);
    for (const [name, { span }] of flat.nonterminals) add({ name, span });
  }

  private numberByDeclaration(): void {
    const { tree, flat } = this;
    for (const { name, description } of tree.tokens) {
      if (description !== undefined && !this.stringAliases.has(description)) this.stringAliases.set(description, name);
    }
    const addToken = (symbol: Name) => {
      if (symbol.quote || !flat.nonterminals.has(symbol.name)) this.addTerminal(this.tokenName(symbol), symbol.span);
    };
    for (const token of tree.tokens) addToken(token);
    for (const { names } of tree.precedenceLines) names.forEach(addToken);
    for (const { rhs } of flat.alternatives) rhs.forEach(addToken);
    for (const name of flat.nonterminals.keys()) this.addNonterminal(name);
    // A lexer finds a token by its name, so a rule of the same name gives way.
    for (const [name, id] of this.nonterminals) {
      const token = this.terminals.get(name);
      if (token === undefined) continue;
      this.symbols[id].name = `<${name}>`;
      this.symbols[id].sharedName = this.symbols[token].sharedName = name;
    }
    for (const [alias, name] of this.stringAliases) {
      const id = this.terminals.get(name);
      if (id !== undefined && this.idOf({ name: alias }) === undefined) this.synonyms.set(alias, id);
    }
  }
}

function gap(name: string, span: Span): GrammarSymbol {
  return { name, terminal: true, span, productions: [], madeFor: 'gap' };
}
