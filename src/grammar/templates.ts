import { Refusal, respelling } from '../diagnostics';
import { nearestName } from '../nearest-name';
import type { Span } from '../source';
import { LIMITS } from '../syntax/limits';
import type { ActionTerm, CallTerm, GroupTerm, Rule, SymbolTerm, Term } from '../syntax/tree';
import { type Body, enclosed, type FlatGrammar, Flattener, type Restriction, type Use, writtenAction } from './flat';

/** The arguments of the template that is being expanded, by parameter. */
interface Bindings {
  arguments: Map<string, Use>;
  depth: number;
}

const BUILT_IN = new Map([
  ['list', 1],
  ['optional', 1],
  ['separated', 2],
  ['separated1', 2],
  ['trailing', 2],
  ['trailing1', 2],
]);
const RESTRICTIONS: Restriction['kind'][] = ['with', 'without', 'notStartingWith'];
const ALL = Number.POSITIVE_INFINITY;
const MAX_NAME_LENGTH = 100;

function shown({ name, quote, restrictions = [] }: Use): string {
  const bare = quote ? quote + JSON.stringify(name).slice(1, -1) + quote : name;
  return restrictions.reduceRight((inner, { kind, symbol }) => `${kind}(${shown(symbol)}, ${inner})`, bare);
}

export const isBuiltInTemplate = (name: string): boolean =>
  BUILT_IN.has(name) || RESTRICTIONS.some((kind) => kind === name);

const plural = (count: number): string => `${count} argument${count === 1 ? '' : 's'}`;

/**
 * Rule templates, and EBNF on the same footing, after Menhir's parameterised rules (Pottier and Régis-Gianas, 2006).
 * A rule is named by its text, such as `list(item)`. Uses that are alike share it, and so cannot conflict.
 */
export class TemplateFlattener extends Flattener<Bindings> {
  private readonly templates = new Map<string, Rule[]>();
  /** The rule made for each text. */
  private readonly names = new Map<string, string>();
  private readonly pending: { name: string; call: CallTerm; values: Use[]; depth: number }[] = [];
  private expandedSize = 0;

  flatten(): FlatGrammar {
    for (const rule of this.tree.rules) if (rule.parameters) this.define(rule);
    const none = { arguments: new Map(), depth: 0 };
    for (const rule of this.tree.rules) if (!rule.parameters) this.addRule(rule.name, rule, none);
    // Expanding one instance may append others.
    for (const { name, call, values, depth } of this.pending) {
      for (const rule of this.templates.get(call.name) ?? []) {
        this.grow(rule.alternatives.length, call.span);
        const bound = new Map(rule.parameters?.map((parameter, index) => [parameter, values[index]]));
        this.addRule(name, rule, { arguments: bound, depth });
      }
    }
    return this.flat;
  }

  private define(rule: Rule): void {
    const { name, span, parameters = [] } = rule;
    const earlier = this.templates.get(name) ?? [];
    if (this.flat.nonterminals.has(name))
      throw new Refusal('bad-template', span, `${name} is both a rule and a template`);
    if (new Set(parameters).size < parameters.length) {
      throw new Refusal('bad-template', span, `two parameters of ${name} have the same name`);
    }
    if (earlier.length > 0 && earlier[0].parameters?.length !== parameters.length) {
      throw new Refusal('bad-template', span, `the rules for ${name} differ in their number of parameters`);
    }
    earlier.push(rule);
    this.templates.set(name, earlier);
  }

  private grow(size: number, span: Span): void {
    this.expandedSize += size;
    if (this.expandedSize <= LIMITS.templateSize && this.names.size <= LIMITS.templateRules) return;
    throw new Refusal(
      'limit-exceeded',
      span,
      `templates expand to more than ${LIMITS.templateRules} rules or ${LIMITS.templateSize} symbols`,
    );
  }

  protected expand(term: Exclude<Term, ActionTerm>, bindings: Bindings, rhs: Use[]): void {
    if (bindings.depth > 0) this.grow(1, term.span);
    if (term.kind !== 'symbol' || term.name !== '') rhs.push(this.useOf(term, bindings));
  }

  private useOf(term: Exclude<Term, ActionTerm>, bindings: Bindings): Use {
    const { span, alias } = term;
    switch (term.kind) {
      case 'symbol':
        return this.symbolUse(term, bindings);
      case 'group':
        return this.groupUse(term, bindings);
      case 'call': {
        const kind = RESTRICTIONS.find((name) => name === term.name && !this.templates.has(name));
        if (kind) return this.restrictedUse(kind, term, bindings);
        return { name: this.instanceFor(term, bindings), span, alias, writtenAs: term.name };
      }
      case 'repeat': {
        const item = this.groupUse({ kind: 'group', alternatives: [{ terms: [term.term], span }], span }, bindings);
        const name = this.shared(shown(item) + term.operator, (name) =>
          this.addRepetition(name, term.operator, [item], ALL, span),
        );
        return { name, span, alias, writtenAs: item.alias ?? item.writtenAs ?? item.name };
      }
    }
  }

  private symbolUse(term: SymbolTerm, bindings: Bindings): Use {
    if (term.quote) return term;
    const argument = bindings.arguments.get(term.name);
    if (argument) return { ...argument, alias: term.alias, writtenAs: term.name };
    const parameters = this.templates.get(term.name)?.[0].parameters;
    if (!parameters) return term;
    throw new Refusal('bad-template', term.span, `the template ${term.name} needs ${plural(parameters.length)}`, [
      `Write ${term.name}(${parameters.join(', ')}), with no space before the parenthesis.`,
    ]);
  }

  /** A restriction makes no rule: it is a note on its second argument, which `applyRestrictions` acts on. */
  private restrictedUse(kind: Restriction['kind'], call: CallTerm, bindings: Bindings): Use {
    if (call.arguments.length !== 2) {
      throw new Refusal('bad-template', call.span, `${kind} takes ${plural(2)}, not ${call.arguments.length}`);
    }
    const [named, target] = call.arguments;
    const restrictions = named.alternatives.map((alternative) => {
      const { rhs, action } = this.body(alternative, bindings);
      if (rhs.length === 1 && !action) return { kind, symbol: rhs[0] };
      throw new Refusal(
        'bad-template',
        named.span,
        `the first argument of ${kind} must be symbols with | between them`,
      );
    });
    const use = this.groupUse(target, bindings);
    return { ...use, alias: call.alias ?? use.alias, restrictions: [...restrictions, ...(use.restrictions ?? [])] };
  }

  private groupUse({ alternatives, span, alias }: GroupTerm, bindings: Bindings): Use {
    const bodies = alternatives.map((alternative) => this.body(alternative, bindings));
    const isPlain = bodies.every(({ action, precedence }) => !action && !precedence);
    if (isPlain && bodies.length === 1 && bodies[0].rhs.length === 1) {
      const [only] = bodies[0].rhs;
      return alias ? { ...only, alias } : only;
    }
    const text = `(${bodies.map(({ rhs }) => rhs.map(shown).join(' ') || '%empty').join(' | ')})`;
    const name = this.shared(isPlain ? text : `${text}#${this.names.size + 1}`, (name) =>
      this.addGroup(name, bodies, ALL, span),
    );
    return { name, span, alias };
  }

  /** The name of the rule for `text`, which `add` makes the first time. */
  private shared(text: string, add: (name: string) => void): string {
    let name = this.names.get(text);
    if (name === undefined) {
      name = text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH / 2)}…#${this.names.size + 1}` : text;
      this.names.set(text, name);
      add(name);
    }
    return name;
  }

  private instanceFor(call: CallTerm, bindings: Bindings): string {
    const { span } = call;
    const parameters = this.templates.get(call.name)?.[0].parameters;
    const count = parameters?.length ?? BUILT_IN.get(call.name);
    if (count === undefined) {
      const nearest = nearestName(call.name, [...this.templates.keys(), ...BUILT_IN.keys(), ...RESTRICTIONS]);
      const note = nearest
        ? `Did you mean ${nearest}?`
        : 'If a group follows a symbol here, put a space before the parenthesis.';
      const fixes = respelling(span, call.name, nearest);
      throw new Refusal('bad-template', span, `there is no template named ${call.name}`, [note], fixes);
    }
    if (count !== call.arguments.length) {
      throw new Refusal('bad-template', span, `${call.name} takes ${plural(count)}, not ${call.arguments.length}`);
    }
    const values = call.arguments.map((argument) => this.groupUse(argument, bindings));
    if (!parameters) return this.builtIn(call.name, values, span);
    return this.shared(`${call.name}(${values.map(shown).join(', ')})`, (name) => {
      if (bindings.depth >= LIMITS.templateDepth) {
        throw new Refusal('limit-exceeded', span, `templates expand more than ${LIMITS.templateDepth} deep`, [
          'A template that uses itself with larger arguments never stops expanding.',
        ]);
      }
      const type = this.instanceType(call.name, parameters, values);
      this.flat.nonterminals.set(name, {
        span,
        madeFor: 'template',
        template: call.name,
        type: type ? this.typeCode(type, span) : undefined,
      });
      this.pending.push({ name, call, values, depth: bindings.depth + 1 });
    });
  }

  /** The template's declared type, in which a parameter stands for the type of its argument. */
  private instanceType(template: string, parameters: string[], values: Use[]): string | undefined {
    const declared = this.declaredTypes.get(template);
    if (!declared) return undefined;
    let { text } = declared;
    for (const [index, token] of [...declared.tokens.entries()].reverse()) {
      const value = values[parameters.indexOf(token.text)];
      const isKey = /^\s*\??\s*:/.test(declared.text.slice(token.start + token.text.length));
      if (!value || isKey || declared.tokens[index - 1]?.text === '.') continue;
      text = text.slice(0, token.start) + enclosed(this.typeOf(value)) + text.slice(token.start + token.text.length);
    }
    return text;
  }

  private builtIn(template: string, values: Use[], span: Span): string {
    const item = values[values.length - 1];
    const listType = `${enclosed(this.typeOf(item))}[]`;
    const body = (rhs: Use[], text: string): Body => ({ rhs, span, action: writtenAction(text, span) });
    return this.shared(`${template}(${values.map(shown).join(', ')})`, (name) => {
      if (template === 'separated' || template === 'trailing' || template === 'trailing1') {
        const some = { name: this.builtIn('separated1', values, span), span };
        const none = template === 'trailing1' ? [] : [body([], '$$ = [];')];
        const ended = template === 'separated' ? [] : [{ rhs: [some, values[0]], span }];
        this.addHelper(name, [...none, { rhs: [some], span }, ...ended], listType, span, 'template');
      } else if (template === 'separated1') {
        const bodies = [body([item], '$$ = [$1];'), body([{ name, span }, ...values], '$1.push($3);')];
        this.addHelper(name, bodies, listType, span, 'template');
      } else {
        this.addRepetition(name, template === 'list' ? '*' : '?', [item], ALL, span, 'template');
      }
    });
  }
}
