// Turns the tokens that `complete` gives into names from a schema.

const FUNCTIONS = ['avg', 'count', 'max', 'min', 'sum'];

const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();
const nameOf = (table) => table.alias ?? table.name;
const labelled = (kind, labels) => [...new Set(labels)].map((label) => ({ kind, label }));

/** The column at an offset, with the tables of each statement around it, innermost first. */
function findColumn(node, offset, scopes = []) {
  if (typeof node !== 'object' || node === null) return undefined;
  if (node.type === 'column') return node.offset === offset ? { column: node, scopes } : undefined;
  const inner = node.tables ? [node.tables, ...scopes] : scopes;
  for (const [key, child] of Object.entries(node)) {
    // A derived table does not see the tables beside it, nor a query the table that it fills.
    const visible = node.type === 'derived' ? scopes.slice(1) : key === 'rows' ? scopes : inner;
    const found = findColumn(child, offset, visible);
    if (found) return found;
  }
  return undefined;
}

function columnsOf(table, schema) {
  if (table.type === 'table') return Object.entries(schema).find(([name]) => sameName(name, table.name))?.[1] ?? [];
  const { results, tables } = table.select;
  return results.flatMap(({ type, qualifier, alias, value }) => {
    if (type === 'result') return alias ?? (value.type === 'column' ? value.name : []);
    return tables
      .filter((other) => !qualifier || sameName(nameOf(other), qualifier))
      .flatMap((other) => columnsOf(other, schema));
  });
}

/** Tables may be named after the cursor, so this parses the whole text, with some name in place of the partial word. */
function namesInScope(parser, schema, text, { from, to }, rules) {
  const { value } = parser.recover(`${text.slice(0, from)} x ${text.slice(to)}`);
  const { column, scopes = [] } = findColumn(value, from + 1) ?? {};
  const tables = scopes.flat();
  const owners = column?.qualifier
    ? tables.filter((table) => sameName(nameOf(table), column.qualifier)).slice(0, 1)
    : tables;
  return [
    ...labelled(
      'column',
      owners.flatMap((table) => columnsOf(table, schema)),
    ),
    ...labelled('qualifier', rules.includes('qualifier') ? tables.map(nameOf).filter(Boolean) : []),
  ];
}

/** What can be typed at `offset`, as `{ kind, label }`, and the range that it replaces. */
export function suggest(parser, schema, text, offset = text.length) {
  const completion = parser.complete(text, offset);
  const { from, to, suggestions } = completion;
  const { rules = [] } = suggestions.find(({ token }) => token === 'NAME') ?? {};
  const keywords = suggestions.flatMap((suggestion) => (/^\w/.test(suggestion.text ?? '') ? suggestion.text : []));
  const options = [
    ...labelled('table', rules.includes('table') ? Object.keys(schema) : []),
    ...(rules.includes('column_name') ? namesInScope(parser, schema, text, completion, rules) : []),
    ...labelled('function', rules.includes('function_name') ? FUNCTIONS : []),
    ...labelled('keyword', keywords),
  ];
  const typed = text.slice(from, offset);
  return { from, to, options: options.filter(({ label }) => sameName(label.slice(0, typed.length), typed)) };
}
