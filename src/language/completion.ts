import type { YYSuggestion } from '../runtime/services/api';
import { tagOfKind } from './highlight';
import type { LanguageModule, LanguageOptions, Names, Range, Root, SuppliedName } from './module';
import { tokensOf } from './tokens';

/** The range is the partial word that an item replaces. Editors filter the items by it themselves. */
export interface Completion extends Range {
  items: SuppliedName[];
}

/** The texts of a token elsewhere in the tree than at the offset, without the spaces that a rule may take in. */
function namesInTree(root: Root, token: string, offset: number): Names {
  const names = new Set<string>();
  root.walk((cursor) => {
    if (cursor.type === token && !cursor.missing && (offset < cursor.from || offset > cursor.to))
      names.add(cursor.text.trim());
  });
  return [...names];
}

/** What can be typed at an offset: keywords and operators, and the supplied names, or else those of the text itself. */
export function completionAt(
  module: LanguageModule,
  tree: Root,
  offset: number,
  options: Pick<LanguageOptions, 'names'>,
): Completion {
  const { kinds } = tokensOf(tree);
  const suppliers = new Map(Object.entries(options.names ?? {}));

  function namesFor({ token, rules }: YYSuggestion): Names {
    const isName = kinds.get(token) === 'name';
    const keys = [token, ...(isName ? rules : [])];
    const supplied = keys.map((key) => suppliers.get(key)).filter((names) => names !== undefined);
    if (supplied.length === 0) return isName ? namesInTree(tree, token, offset) : [];
    return supplied.flatMap((names) => (typeof names === 'function' ? names({ tree, offset, token, rules }) : names));
  }

  function itemsFor(suggestion: YYSuggestion): SuppliedName[] {
    const { token, text, texts, asName } = suggestion;
    if (asName) return [];
    const tag = tagOfKind(kinds.get(token));
    const names = text === undefined ? namesFor(suggestion) : (texts ?? [text]).filter((spelling) => spelling.trim());
    return names.map((name) => (typeof name === 'string' ? { label: name, tag } : { tag, ...name }));
  }

  const { from, to, suggestions } = module.complete(tree.text, offset);
  const items = new Map<string, SuppliedName>();
  for (const item of suggestions.flatMap(itemsFor)) if (!items.has(item.label)) items.set(item.label, item);
  return { from, to, items: [...items.values()] };
}
