import { Refusal } from '../diagnostics';
import { positionAt, type Span } from '../source';
import { actionTerm, closeAlternative, type OpenAlternative, readRuleDirective } from './alternatives';
import { nameBefore, templateAdvice } from './directives';
import type { GrammarScanner } from './grammar-scanner';
import { LIMITS } from './limits';
import type { Reading } from './reading';
import { isMistake } from './recovery';
import type { ActionTerm, Alternative, CallTerm, GroupTerm, Rule, SymbolTerm, Term } from './tree';

/** An alternative of a rule, as opposed to one in a group. Only its first mistake is reported. */
interface OuterAlternative extends OpenAlternative {
  isDamaged: boolean;
  /** The next rule's left side, which a group that is never closed has read. */
  nextHead?: Term;
}

/** Reads rules. A left side is read as a term, since only the colon after it tells the two apart. */
export class RuleReader {
  private readonly scanner: GrammarScanner;
  private depth = 0;
  private outer: OuterAlternative | undefined;

  constructor(private readonly reading: Reading) {
    this.scanner = reading.scanner;
  }

  /**
   * Reads up to a semicolon or the end of the rules: one rule, or several that have no semicolons between them.
   * `inline` is for the first.
   */
  readRules(inline = false): void {
    const { scanner } = this;
    this.depth = 0;
    if (!scanner.at('name')) throw scanner.unexpected('the name of a rule');
    const head: Term[] = [];
    this.readTerm(head);
    if (scanner.at('string') && (scanner.syntax.ruleDescriptions || scanner.syntax.ruleLabels)) this.readTerm(head);
    if (!scanner.at(':')) throw scanner.unexpected('":" after the name of a rule');
    let rule = this.takeLeftSide(head);
    if (inline) rule.inline = true;
    for (;;) {
      const outer = this.readOuterAlternative();
      const next = scanner.at(':') ? this.takeLeftSide(outer.terms) : undefined;
      rule.alternatives.push(closeAlternative(outer, this.scanner));
      if (outer.isDamaged)
        scanner.margin?.damaged.push(scanner.span(outer.opener.start, next?.span.start ?? scanner.start));
      if (next) {
        if (!outer.isDamaged) this.missSemicolon(rule, next.span, `the rule for ${next.name} starts`);
        rule = next;
      } else if (scanner.accept(';')) {
        if (!scanner.at('|') || !scanner.dialect.freeRuleLayout) return;
      } else if (!scanner.at('|')) {
        if (!outer.isDamaged) this.missSemicolon(rule, scanner.span(), 'the rules end');
        return;
      }
    }
  }

  /** Reads the alternative that starts after the current token. */
  readOneAlternative(): Alternative {
    const open: OpenAlternative = { terms: [], opener: this.scanner.span() };
    this.scanner.advance();
    this.readTerms(open);
    return closeAlternative(open, this.scanner);
  }

  /** Reads up to the end of a rule's alternative, and passes over each token that does not belong in one. */
  private readOuterAlternative(): OuterAlternative {
    const { scanner } = this;
    const outer: OuterAlternative = { terms: [], opener: scanner.span(), isDamaged: false };
    const damagedBefore = scanner.margin?.damaged.length;
    this.outer = outer;
    scanner.advance();
    for (;;) {
      try {
        this.readTerms(outer);
      } catch (error) {
        if (!isMistake(error)) throw error;
        this.depth = 0;
        this.fail(error);
      }
      if (outer.nextHead) outer.terms.push(outer.nextHead);
      outer.nextHead = undefined;
      outer.isDamaged ||= scanner.margin?.damaged.length !== damagedBefore;
      if (this.endsAlternative(outer)) return outer;
      this.fail(this.misplacedToken());
      scanner.margin?.unread.push(scanner.span());
      scanner.advance();
    }
  }

  private endsAlternative({ terms }: OpenAlternative): boolean {
    const { kind, dialect } = this.scanner;
    if (kind === ':') return canStartRule(terms.at(this.isDescription(terms.at(-1)) ? -2 : -1));
    return (
      kind === '|' ||
      kind === ';' ||
      kind === '%%' ||
      kind === 'end' ||
      (kind === 'directive' && dialect.freeRuleLayout)
    );
  }

  private misplacedToken(): Refusal {
    const { scanner } = this;
    const notes = scanner.at(':') ? ['Quote the colon if it is a token.'] : [];
    if (scanner.at(':') && scanner.syntax.ruleLabels && scanner.source.text[scanner.previousEnd - 1] === "'")
      notes.unshift('The label of a rule needs double quotes, as in: name "label": …');
    if (!scanner.ebnf && '()*+?'.includes(scanner.kind)) notes.push('Groups and repetition need %ebnf.');
    return scanner.unexpected('a symbol, an action, "|" or ";"', notes);
  }

  /** Reports a mistake within a rule. In an alternative that stands alone, as in a JSON grammar, it ends the reading. */
  private fail(refusal: Refusal): void {
    if (!this.outer) throw refusal;
    if (!this.outer.isDamaged) this.scanner.report(refusal.problem);
    this.outer.isDamaged = true;
  }

  private missSemicolon(rule: Rule, span: Span, event: string): void {
    if (this.scanner.dialect.freeRuleLayout) return;
    const notes = rule.alternatives.at(-1)?.action?.expression
      ? ['An arrow takes the rest of its line, so the ";" needs a line of its own.']
      : undefined;
    const message = `${event} here, but the rule for ${rule.name} has not ended with ";"`;
    this.scanner.report({ code: 'grammar-syntax', severity: 'error', span, message, notes });
  }

  /** Starts a rule with the terms before the current colon. */
  private takeLeftSide(terms: Term[]): Rule {
    const { scanner } = this;
    const last = terms.pop();
    const description = this.isDescription(last) ? last : undefined;
    const term = description ? terms.pop() : last;
    if (!canStartRule(term)) throw this.misplacedToken();
    const { name, span, alias, aliasSpan } = term;
    const parameters = term.kind === 'call' ? term.arguments.map(parameterName) : undefined;
    const rule: Rule = { name, span, alias, aliasSpan, parameters, alternatives: [] };
    if (term.kind === 'call') rule.parameterSpans = term.arguments.map((argument) => argument.span);
    // jison-gho reads a rule's description and makes no use of it.
    if (description?.name && scanner.syntax.ruleLabels) rule.label = description.name;
    this.reading.tree.rules.push(rule);
    return rule;
  }

  /** Whether a term before a colon is the rule's label or description. */
  private isDescription(term: Term | undefined): term is SymbolTerm {
    if (term?.kind !== 'symbol' || !term.quote) return false;
    const { ruleDescriptions, ruleLabels } = this.scanner.syntax;
    // Single quotes before a colon are far more likely a token before a colon that lacks its own quotes.
    return ruleDescriptions || (ruleLabels && term.quote === '"');
  }

  /** Reads as far as the tokens belong in an alternative. */
  private readTerms(open: OpenAlternative): void {
    const { scanner } = this;
    for (;;) {
      switch (scanner.kind) {
        case 'name':
        case 'string':
          this.readTerm(open.terms);
          break;
        case '(':
          if (!scanner.ebnf) return;
          this.readTerm(open.terms);
          break;
        case 'type':
        case 'braces':
        case 'block':
        case 'arrow':
          open.terms.push(this.readAction());
          break;
        case 'directive':
          if (readRuleDirective(open, this.reading)) break;
          return;
        default:
          return;
      }
    }
  }

  private readAction(): ActionTerm {
    const { scanner } = this;
    const { start, code } = scanner;
    const type = scanner.accept('type') ? code : undefined;
    if (type && !scanner.at('braces') && !scanner.at('block')) throw scanner.unexpected('an action after its type');
    const action = actionTerm(scanner.code, scanner.span(start), scanner.at('arrow'));
    action.type = type;
    scanner.advance();
    this.readAlias(action);
    return action;
  }

  private readTerm(terms: Term[]): void {
    const { scanner } = this;
    const { start } = scanner;
    let term = scanner.at('(') ? this.readGroup() : this.readSymbol();
    const outerDepth = this.depth;
    this.readAlias(term);
    while (scanner.ebnf && (scanner.kind === '*' || scanner.kind === '+' || scanner.kind === '?')) {
      this.deepen();
      term = { kind: 'repeat', operator: scanner.kind, term, span: scanner.span(start) };
      scanner.advance();
      this.readAlias(term);
    }
    this.depth = outerDepth;
    terms.push(term);
  }

  private readAlias(term: Term): void {
    if (this.scanner.kind !== 'alias') return;
    term.alias = this.scanner.value;
    term.aliasSpan = this.scanner.span();
    this.scanner.advance();
  }

  private readSymbol(): Term {
    const { scanner } = this;
    const { value: name, start, end } = scanner;
    const symbol: SymbolTerm = { kind: 'symbol', name, span: scanner.span(), quote: scanner.quote(), alias: undefined };
    scanner.advance();
    if (symbol.quote || scanner.kind !== '(' || scanner.start !== end || scanner.dialect.ebnf !== 'templates')
      return symbol;
    const parts: GroupTerm[] = [];
    do parts.push(this.readChoices());
    while (scanner.at(','));
    return { kind: 'call', name, arguments: parts, span: this.closeParenthesis(start) };
  }

  private readGroup(): Term {
    const { start } = this.scanner;
    return { ...this.readChoices(), span: this.closeParenthesis(start) };
  }

  /** Reads alternatives from after the current token, and up to a comma or a closing parenthesis. */
  private readChoices(): GroupTerm {
    const { scanner } = this;
    const alternatives: Alternative[] = [];
    this.deepen();
    do alternatives.push(this.readOneAlternative());
    while (scanner.at('|'));
    this.depth--;
    if (scanner.at(':') && this.outer) this.outer.nextHead ??= alternatives[alternatives.length - 1].terms.pop();
    const { source, start } = alternatives[0].span;
    return {
      kind: 'group',
      alternatives,
      span: { source, start, end: alternatives[alternatives.length - 1].span.end },
    };
  }

  private closeParenthesis(start: number): Span {
    const { scanner } = this;
    if (!scanner.accept(')')) {
      const isFarBack = scanner.lineEnd(start) < scanner.start;
      const notes = isFarBack ? [`The "(" is on line ${positionAt(scanner.source, start).line}.`] : [];
      const hasTemplates = scanner.dialect.ebnf === 'templates';
      const called = scanner.source.text[scanner.start] === ',' && nameBefore(scanner.source.text, start, hasTemplates);
      if (called) notes.push(templateAdvice(called, hasTemplates));
      this.fail(scanner.unexpected('")"', notes));
    }
    return scanner.span(start, scanner.previousEnd);
  }

  private deepen(): void {
    if (++this.depth <= LIMITS.nesting) return;
    throw new Refusal('limit-exceeded', this.scanner.span(), `groups nest more than ${LIMITS.nesting} deep`);
  }
}

function canStartRule(term: Term | undefined): term is SymbolTerm | CallTerm {
  return term?.kind === 'call' || (term?.kind === 'symbol' && !term.quote);
}

function parameterName({ alternatives, span }: GroupTerm): string {
  const [term, other] = alternatives[0].terms;
  if (alternatives.length === 1 && !other && term?.kind === 'symbol' && !term.quote) return term.name;
  throw new Refusal('grammar-syntax', span, 'a parameter of a template must be a name');
}
