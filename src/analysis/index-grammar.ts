// Finds the names in a grammar's declarations and rules. It works on the tree and not on the lowered grammar, since
// a broken grammar may not lower, and a template that nothing uses leaves no trace there.
import type { Span } from '../source';
import { SYMBOL_SYNTAX } from '../syntax/symbol-syntax';
import type { Alternative, CallTerm, GroupTerm, Name, Rule, SymbolTerm, Term } from '../syntax/tree';
import { indexAction, indexTokenIds } from './index-actions';
import { type Entity, type NameIndex, nameWithin, type Occurrence, placeInCode, type Slot } from './names';
import type { Survey } from './survey';
import { BUILT_IN_TEMPLATES, RESTRICTIONS } from './vocabulary';

/** A slot that no `$name` can mean, unless it gets an alias. */
const nameless = (term: Term): Slot => ({ use: { name: '', span: term.span }, term });

class GrammarIndexer {
  private readonly names: NameIndex;
  private readonly hasTemplates: boolean;
  private readonly splitsStrings: boolean;
  private rule!: Rule;

  constructor(private readonly survey: Survey) {
    this.names = survey.names;
    this.hasTemplates = survey.dialect.ebnf === 'templates';
    this.splitsStrings = SYMBOL_SYNTAX[survey.dialect.grammarSyntax]().splitsStrings;
  }

  indexAll(): void {
    const { names, survey } = this;
    const { tree, dialect } = survey;
    for (const name of ['error', '$end', ...dialect.endSynonyms]) names.global('token', name).isBuiltIn = true;
    for (const { name, span, parameters } of tree.rules) {
      names.add(names.global(parameters ? 'template' : 'rule', name), nameWithin(span, name), 'definition');
    }
    this.indexDeclarations();
    for (const rule of tree.rules) this.indexRule(rule);
    this.indexTemplateTypes();
    const { imports, init, required, prologue, epilogue, actionPrelude } = tree;
    for (const code of [imports, init, required, prologue, epilogue, actionPrelude].flat()) indexTokenIds(survey, code);
  }

  private indexDeclarations(): void {
    const { names } = this;
    const { tree, margin } = this.survey;
    for (const token of tree.tokens) {
      const entity = this.addSymbol(token, 'declaration');
      const { description, descriptionSpan } = token;
      if (!this.hasTemplates || !description || !descriptionSpan || names.stringAliases.has(description)) continue;
      names.stringAliases.set(description, entity);
      names.add(entity, nameWithin(descriptionSpan, description, true), 'use', 'quoted');
    }
    const levelled = tree.precedenceLines.flatMap((line) => line.names);
    for (const name of levelled) this.addSymbol(name, 'declaration');
    const declared = new Set<Name>([...tree.tokens, ...levelled]);
    const typed = tree.types.map(({ symbol }) => symbol).filter((name) => !declared.has(name) && name.name !== 'yy');
    const inserted = [...tree.insertions, ...tree.missingValues].map(({ token }) => token);
    for (const name of [...typed, ...tree.starts, ...tree.contextual, ...inserted]) this.addSymbol(name, 'use');
    for (const { kind, name = '', span } of margin.marks) {
      if (kind !== 'symbol') continue;
      const form = /["']/.test(span.source.text[span.start - 1]) ? 'quoted' : 'bare';
      names.add(this.entityOf({ name, span }), span, 'use', form);
    }
  }

  /** In a template's `%type`, a parameter stands for the type of its argument. */
  private indexTemplateTypes(): void {
    for (const { symbol, type } of this.survey.tree.types) {
      if (!this.names.find('template', symbol.name)) continue;
      const parameters = [...this.names.parameters].find(([rule]) => rule.name === symbol.name)?.[1] ?? [];
      type.tokens.forEach((token, index) => {
        const parameter = parameters.find(({ name }) => name === token.text);
        const isProperty =
          type.tokens[index - 1]?.text === '.' || /^\s*\??\s*:/.test(type.text.slice(token.start + token.text.length));
        const span = parameter && !isProperty && placeInCode(type, token);
        if (span) this.names.add(parameter, span, 'use');
      });
    }
  }

  private indexRule(rule: Rule): void {
    this.rule = rule;
    const { name, parameters, parameterSpans = [] } = rule;
    if (parameters) {
      const entities = parameters.map((each, index) => this.addLocal('parameter', each, parameterSpans[index]));
      this.names.parameters.set(rule, entities);
    }
    const result = this.aliasOf(rule) ?? this.names.global(parameters ? 'template' : 'rule', name);
    for (const alternative of rule.alternatives) this.indexAlternative(alternative, result);
  }

  private indexAlternative({ terms, action, precedence }: Alternative, result?: Entity): Slot[] {
    const { survey, rule } = this;
    const slots: Slot[] = [];
    for (const term of terms) {
      const own = this.slotsOf(term);
      const last = own[own.length - 1];
      const alias = this.aliasOf(term);
      if (alias) alias.term = term;
      // jison drops the alias of a group that it splices in.
      const takesAlias = alias && last && (last.term === term || this.hasTemplates);
      if (takesAlias) own[own.length - 1] = { ...last, alias, use: { ...last.use, alias: alias.name } };
      if (term.kind === 'action')
        indexAction(survey, { code: term.code, rule, slots: [...slots], result: alias, endsRule: false });
      slots.push(...own);
    }
    if (precedence) this.addSymbol(precedence, 'use');
    if (action) indexAction(survey, { code: action.code, rule, slots, result, endsRule: result !== undefined });
    return slots;
  }

  /** Indexes the names in a term, and gives the symbols that it is lowered to. */
  private slotsOf(term: Term): Slot[] {
    switch (term.kind) {
      case 'symbol':
        return this.wordsOf(term).map((word) => {
          const use = { name: word.name, span: word.span, quote: word.quote };
          return { use, term, named: this.addSymbol(word, 'use', this.rule) };
        });
      case 'group':
        return this.groupSlots(term);
      case 'call':
        return [this.callSlot(term)];
      case 'repeat': {
        const [item] = this.indexAlternative({ terms: [term.term], span: term.span });
        const named = this.hasTemplates ? (item?.alias ?? item?.named) : undefined;
        return [named ? { use: { name: '', span: term.span, writtenAs: named.name }, term, named } : nameless(term)];
      }
      default:
        return [nameless(term)];
    }
  }

  /** Empty quotes stand for nothing, and jison takes `'a b'` for two symbols. */
  private wordsOf(term: SymbolTerm): Name[] {
    const { name, span, quote } = term;
    if (!quote || !this.splitsStrings || !name.includes(' ')) return name ? [term] : [];
    return Array.from(name.matchAll(/[^ ]+/g), ({ 0: word, index }) => {
      const start = span.start + index;
      return { name: word, quote, span: { ...span, start, end: start + word.length + 2 } };
    });
  }

  private groupSlots(group: GroupTerm): Slot[] {
    const [slots] = group.alternatives.map((alternative) => this.indexAlternative(alternative));
    const [{ terms, action, precedence }] = group.alternatives;
    const isPlain = group.alternatives.length === 1 && !action && !precedence;
    const isSpliced = this.hasTemplates
      ? slots.length === 1
      : terms.every(({ kind }) => kind !== 'action') && (!group.alias || this.survey.dialect.ebnf === 'first-value');
    return isPlain && isSpliced ? slots : [nameless(group)];
  }

  private callSlot(call: CallTerm): Slot {
    const { name, span } = call;
    const isWritten = this.names.find('template', name)?.occurrences[0]?.role === 'definition';
    const named = this.names.global('template', name);
    named.isBuiltIn = !isWritten && BUILT_IN_TEMPLATES.has(name);
    this.names.add(named, nameWithin(span, name), 'use');
    const [last] = call.arguments.map((argument) => this.groupSlots(argument)).reverse()[0];
    if (named.isBuiltIn && RESTRICTIONS.has(name)) return { ...last, term: call };
    return { use: { name: '', span, writtenAs: name }, term: call, named };
  }

  private aliasOf({ alias, aliasSpan }: Term | Rule): Entity | undefined {
    return alias && aliasSpan ? this.addLocal('alias', alias, aliasSpan) : undefined;
  }

  private addLocal(kind: 'alias' | 'parameter', name: string, span: Span): Entity {
    const entity: Entity = { kind, name, occurrences: [] };
    this.names.add(entity, nameWithin(span, name), 'definition');
    return entity;
  }

  private addSymbol(symbol: Name, role: Occurrence['role'], within?: Rule): Entity {
    const { name, span, quote } = symbol;
    const entity = this.entityOf(symbol, within);
    this.names.add(entity, nameWithin(span, name, Boolean(quote)), role, quote ? 'quoted' : 'bare');
    return entity;
  }

  private entityOf({ name, quote }: Name, within?: Rule): Entity {
    const { names } = this;
    if (quote && this.hasTemplates) {
      return ((quote === '"' || name.length > 1) && names.stringAliases.get(name)) || names.global('token', name);
    }
    const parameter = within?.parameters && names.parameters.get(within)?.find((each) => each.name === name);
    const template = names.find('template', name);
    return (
      parameter ??
      names.find('rule', name) ??
      (template?.isBuiltIn ? undefined : template) ??
      names.global('token', name)
    );
  }
}

export function indexGrammar(survey: Survey): void {
  new GrammarIndexer(survey).indexAll();
}
