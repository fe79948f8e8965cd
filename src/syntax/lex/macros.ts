import { Refusal } from '../../diagnostics';
import type { Span } from '../../source';
import type { Draft } from './draft';
import { checkLength, checkNesting, ExpansionBudget } from './limits';

const REFERENCE = /\{([^{}]+)\}/g;

export interface Macro {
  name: string;
  /** Regex source in which `{NAME}` stands for another macro. */
  source: string;
  span: Span;
}

/** Refuses to enter `macro` if it is among those being expanded, outermost first, or if they are too many. */
export function checkMacroEntry(macro: { name: string; span: Span }, open: string[]): void {
  checkNesting(open.length + 1, macro.span, 'macros');
  if (!open.includes(macro.name)) return;
  const cycle = [...open.slice(open.indexOf(macro.name)), macro.name].join(' -> ');
  throw new Refusal('macro-cycle', macro.span, `the macro ${macro.name} is defined in terms of itself: ${cycle}`, [
    'A pattern cannot be recursive. Count the nesting in an action, or leave it to the grammar.',
  ]);
}

/** Expands macros as jison does: as text, wherever `{NAME}` stands, and each in a capturing group. */
export class Macros {
  protected readonly definitions = new Map<string, Macro>();
  protected readonly open: string[] = [];
  private readonly expansions = new Map<string, string>();
  private readonly budget = new ExpansionBudget();

  constructor(protected readonly draft: Draft) {}

  has(name: string): boolean {
    return this.definitions.has(name);
  }

  define(macro: Macro): void {
    this.definitions.set(macro.name, macro);
  }

  expand(source: string, span: Span): string {
    const expanded = this.substitute(source, span);
    this.budget.spend(expanded.length, span);
    return expanded;
  }

  protected substitute(source: string, span: Span): string {
    if (!source.includes('{')) return source;
    let length = source.length;
    return source.replace(REFERENCE, (reference, name: string) => {
      const macro = this.definitions.get(name);
      if (!macro) return reference;
      if (name === this.open.at(-1)) {
        this.draft.warn('macro-cycle', span, `the macro ${name} refers to itself, so ${reference} is plain text in it`);
        return reference;
      }
      const expansion = this.expansionOf(macro);
      length += expansion.length;
      checkLength(length, span);
      return `(${expansion})`;
    });
  }

  protected expansionOf(macro: Macro): string {
    let expansion = this.expansions.get(macro.name);
    if (expansion === undefined) {
      checkMacroEntry(macro, this.open);
      this.open.push(macro.name);
      try {
        expansion = this.expand(macro.source, macro.span);
      } finally {
        this.open.pop();
      }
      this.expansions.set(macro.name, expansion);
    }
    return expansion;
  }
}
