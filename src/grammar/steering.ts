// `%contextual`, `%insert` and `%missing`: the declarations for tokens that the parser chooses or supplies itself.
import type { Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import { nearestName } from '../nearest-name';
import type { GrammarTree, Name } from '../syntax/tree';
import { END_SYMBOL, ERROR_SYMBOL, type Grammar, type SymbolId } from './grammar';
import type { SymbolTable } from './symbols';

/** The token that `name` stands for, or why a directive cannot take it. */
function tokenNamed(name: Name, table: SymbolTable): SymbolId | string {
  const id = table.idOf(name);
  if (id === undefined) {
    const tokens = table.symbols.filter(({ terminal, madeFor }) => terminal && !madeFor).map((token) => token.name);
    const nearest = nearestName(name.name, tokens);
    return `no rule uses it${nearest ? `; did you mean ${nearest}?` : ''}`;
  }
  if (id === END_SYMBOL) return 'it is the end of input';
  if (id === ERROR_SYMBOL) return 'it stands for a syntax error';
  return table.symbols[id].terminal ? id : 'it is a rule';
}

export function lowerSteering(
  tree: GrammarTree,
  table: SymbolTable,
  { grammarMistake: severity }: Dialect,
  report: Report,
): Pick<Grammar, 'contextual' | 'insertions'> {
  const resolve = (directive: string, name: Name): SymbolId | undefined => {
    const token = tokenNamed(name, table);
    if (typeof token === 'number') {
      table.symbols[token].declared = true;
      return token;
    }
    const written = name.span.source.text.slice(name.span.start, name.span.end);
    const message = `${directive} needs a token, and ${written} is none: ${token}`;
    report({ code: 'not-a-token', severity, span: name.span, message });
    return undefined;
  };
  const contextual = new Set<SymbolId>();
  for (const name of tree.contextual) {
    const token = resolve('%contextual', name);
    if (token === undefined) continue;
    contextual.add(token);
    table.symbols[token].contextualAt ??= name.span;
  }
  const insertions = tree.insertions.flatMap(({ token: name, code }) => {
    const token = resolve('%insert', name);
    return token === undefined ? [] : [{ token, code, span: name.span }];
  });
  for (const { token: name, code } of tree.missingValues) {
    const token = resolve('%missing', name);
    if (token === undefined) continue;
    table.symbols[token].missingValue = code;
    if (code.tokens.some(({ text }) => text === 'return')) continue;
    const message = 'the code of %missing must return the value of the token';
    report({ code: 'bad-insert', severity: 'error', span: name.span, message });
  }
  return { contextual: [...contextual], insertions };
}
