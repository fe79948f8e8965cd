// What jison-gho's Generator has beyond jison's.
import type { Build } from '../build';
import { variableName } from '../emit/module-options';
import type { Options } from '../grammar/grammar';
import { defaultActionsView, type GrammarViews, grammarViews, tableView } from './views';

function rulesOf({ productions, symbols_, nonterminals }: GrammarViews) {
  const byName = <T>(value: (name: string) => T) =>
    Object.fromEntries(Object.keys(nonterminals).map((name) => [name, value(name)]));
  return {
    ids: byName((name) => symbols_[name]),
    states: Object.fromEntries(productions.map(({ id, symbol }) => [id, symbol])),
    rules: byName((name) =>
      Object.fromEntries(
        nonterminals[name].productions.map((each) => [each.id, { ...each, handle: each.handle.join(' ') }]),
      ),
    ),
  };
}

/** The tables that `exportAllTables` asks for, by their names. */
export function allTables(built: Build) {
  const { synonyms, symbols } = built.grammar;
  const views = grammarViews(built.grammar);
  const ids = [...Object.entries(views.symbols_), ...[...synonyms].filter(([name]) => name[0] !== '$')];
  const defaults = Object.entries(defaultActionsView(built)).map(([state, [, production]]) => [state, production]);
  const descriptions = symbols.flatMap(({ description }, id) => (description ? [[id, description]] : []));
  return {
    parseTable: tableView(built),
    defaultParseActions: Object.fromEntries(defaults),
    parseProductions: views.productions_.slice(1),
    parseRules: rulesOf(views),
    symbolTable: Object.fromEntries(ids),
    terminalTable: Object.fromEntries(ids.filter(([name, id]) => name !== '$end' && symbols[id].terminal)),
    ...(descriptions.length > 0 && { terminalDescriptions: Object.fromEntries(descriptions) }),
  };
}

/** `warn_cb` hears of a module name that cannot be used: it is a function, or true to print. Without it, this throws. */
export function checkModuleName({ moduleName, warn_cb }: Options, print: (message: string) => void): void {
  if (!moduleName || variableName(moduleName, '')) return;
  const message = `The moduleName ${JSON.stringify(moduleName)} is not a JavaScript name that a module can have.`;
  if (!warn_cb) throw new Error(message);
  (typeof warn_cb === 'function' ? warn_cb : print)(`WARNING: ${message} The name "parser" is used.`);
}

/** Fills the objects that `exportAllTables` and `exportSourceCode` are, or puts such objects in `kept` for `true`. */
export function exportResults(options: Options, kept: Options, built: Build, code: string): void {
  const results = { exportAllTables: () => allTables(built), exportSourceCode: () => ({ all: code }) };
  for (const [name, result] of Object.entries(results)) {
    const asked = options[name];
    if (asked) kept[name] = Object.assign(typeof asked === 'object' ? asked : {}, { enabled: true }, result());
  }
}
