import type { Diagnostic } from '../../diagnostics';
import type { Catalogue } from './catalogue';
import { drawDiagnostic } from './diagnostic';
import { type Child, html } from './dom';
import { abridged } from './lazy';
import { drawRule, drawSymbols } from './rule';
import { drawState, hasConflict } from './state';

export interface Entry {
  /** Follows the view's name in an anchor. */
  id: number;
  /** The lines that a search looks through. */
  lines(): string[];
  draw(): HTMLElement;
  /** Names it in the view's index, if that has one. */
  label?: string;
}

/** A part of the report: a list that can be searched. */
export interface View {
  title: string;
  hint: string;
  entries: Entry[];
  /** The headings, if the entries are rows. */
  columns?: string[];
  /** A search for a number finds the entry with that id. */
  isNumbered?: boolean;
}

function row(...cells: Child[]): HTMLElement {
  return html(
    'div',
    { role: 'row' },
    cells.map((cell) => html('div', { role: 'cell' }, cell)),
  );
}

export function rulesView(catalogue: Catalogue): View {
  const { rules, names } = catalogue.data;
  const entries = rules.map((rule) => ({
    id: rule.symbol,
    label: names[rule.symbol],
    lines: () => [names[rule.symbol]],
    draw: () => drawRule(rule, catalogue),
  }));
  return { title: 'Rules', hint: 'Search rules by name', entries };
}

export function tokensView(catalogue: Catalogue): View {
  const { tokens, names } = catalogue.data;
  const entries = tokens.map(({ symbol, alias, precedence, directives, patterns }) => ({
    id: symbol,
    lines: () => [names[symbol], alias ?? '', ...directives, ...patterns],
    draw: () =>
      row(
        [
          html('span', { class: 'token' }, names[symbol]),
          alias && ` ${JSON.stringify(alias)}`,
          directives.map((directive) => [' ', html('span', { class: 'badge' }, directive)]),
        ],
        abridged(patterns, (pattern) => html('div', {}, pattern), ''),
        precedence,
        drawSymbols(catalogue.usersOf(symbol), catalogue),
      ),
  }));
  const columns = ['Token', 'Patterns', 'Precedence', 'Used by'];
  return { title: 'Tokens', hint: 'Search tokens and patterns', columns, entries };
}

export function lexerView({ data }: Catalogue): View {
  const entries = data.lexerRules.map(({ pattern, conditions, action }, id) => ({
    id,
    lines: () => [pattern, action, ...conditions],
    draw: () => row(id + 1, pattern, html('span', { class: 'quiet' }, conditions.join(' ')), action),
  }));
  const columns = ['Rule', 'Pattern', 'Start conditions', 'Action'];
  return { title: 'Lexer', hint: 'Search patterns and actions', columns, entries };
}

export function diagnosticsView(diagnostics: Diagnostic[]): View {
  const entries = diagnostics.map((diagnostic, id) => ({
    id,
    lines: () => [`${diagnostic.severity} ${diagnostic.code} ${diagnostic.message}`, ...diagnostic.notes],
    draw: () => drawDiagnostic(diagnostic),
  }));
  return { title: 'Diagnostics', hint: 'Search diagnostics', entries };
}

export function statesView(catalogue: Catalogue): View {
  const entries = catalogue.data.states.map((state, id) => ({
    id,
    lines: () => [
      ...catalogue.kernelOf(id).map((item) => catalogue.productionText(...item)),
      hasConflict(state) ? 'conflict' : '',
    ],
    draw: () => drawState(id, catalogue),
  }));
  return { title: 'States', hint: "A number, “conflict”, or an item: expr . '+'", entries, isNumbered: true };
}
