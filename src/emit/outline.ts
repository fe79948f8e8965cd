// Where the top-level statements of a grammar's code lie, and which names they bind. Every build asks this, so it is
// told from the tokens, and no parser is loaded. Declaration files need more, and use a parser: see `dts/`.
import type { Code, CodeToken } from '../syntax/code';

/** A token, or a pair of brackets with what lies between them. `text` is then the opening bracket. */
export interface Item extends CodeToken {
  end: number;
  inner?: Item[];
}

export interface Statement {
  code: Code;
  /** Without a final semicolon. */
  items: Item[];
  exported: boolean;
  /** `import`, `const`, `function`, `interface` and so on, with its index; `export` for a list or a default. */
  keyword?: string;
  keywordAt: number;
}

/** A name that an `import` or `export` lists: `name as alias`. */
export interface Specifier {
  name: string;
  alias: string;
  typeOnly: boolean;
}

const words = (list: string): Set<string> => new Set(list.split(' '));
const VARIABLE_KEYWORDS = words('const let var');
const BLOCK_KEYWORDS = words('function class interface enum namespace');
const MODIFIERS = words('export default declare async abstract');
/** Words after which, or before which, a line break does not end a statement. */
const INFIX_WORDS = words('as satisfies in instanceof extends implements');
const PREFIX_WORDS = words('new typeof keyof await import export default const let var function class');
/** Bounds the search for a `>`, which a long chain of comparisons would make quadratic. */
const MAX_TYPE_ITEMS = 1000;

function nest(tokens: CodeToken[]): Item[] {
  const top: Item[] = [];
  const open: Item[] = [];
  for (const token of tokens) {
    const end = token.start + token.text.length;
    const bracket = token.kind === 'punctuator' ? '([{)]}'.indexOf(token.text) : -1;
    if (bracket >= 3 && open.length) {
      (open.pop() as Item).end = end;
    } else {
      const item: Item = { kind: token.kind, text: token.text, start: token.start, end };
      (open.at(-1)?.inner ?? top).push(item);
      if (bracket >= 0 && bracket < 3) open.push(Object.assign(item, { inner: [] }));
    }
  }
  return top;
}

/** Whether a statement ends before an item although no semicolon says so. */
function endsBefore(statement: Item[], after: Item, text: string): boolean {
  const before = statement[statement.length - 1];
  if (after.kind !== 'name' || INFIX_WORDS.has(after.text)) return false;
  if (after.text === 'from' || after.text === 'with' || before.text === 'from') return false;
  if (before.text === '{') return true;
  const isPrefix = PREFIX_WORDS.has(before.text) && !/^(?:as|\??\.)$/.test(statement.at(-2)?.text ?? '');
  const isWhole =
    before.kind === 'punctuator'
      ? /^(?:[([]|>+|\+\+|--)$/.test(before.text)
      : !INFIX_WORDS.has(before.text) && !isPrefix && !before.text.endsWith('${');
  return isWhole && /[\r\n]/.test(text.slice(before.end, after.start));
}

function splitStatements(items: Item[], text: string): Item[][] {
  const statements: Item[][] = [[]];
  for (const item of items) {
    const current = statements[statements.length - 1];
    if (current.length && (item.text === ';' || endsBefore(current, item, text))) statements.push([]);
    if (item.text !== ';') statements[statements.length - 1].push(item);
  }
  return statements.filter(({ length }) => length);
}

function statementOf(items: Item[], code: Code): Statement {
  let at = 0;
  while (MODIFIERS.has(items[at]?.text)) at++;
  if (items[at]?.text === 'const' && items[at + 1]?.text === 'enum') at++;
  const [word, next] = [items[at]?.text, items[at + 1]];
  const exported = items[0].text === 'export';
  const declares =
    word === 'import'
      ? next && next.text !== '(' && next.text !== '.'
      : VARIABLE_KEYWORDS.has(word) || word === 'function'
        ? next
        : (BLOCK_KEYWORDS.has(word) || word === 'type') && next?.kind === 'name' && !INFIX_WORDS.has(next.text);
  if (declares) return { code, items, exported, keyword: word, keywordAt: at };
  return { code, items, exported, keyword: exported ? 'export' : undefined, keywordAt: 0 };
}

const statementsByCode = new WeakMap<Code, Statement[]>();

export function statementsOf(code: Code): Statement[] {
  let statements = statementsByCode.get(code);
  if (!statements) {
    statements = splitStatements(nest(code.tokens), code.text).map((items) => statementOf(items, code));
    statementsByCode.set(code, statements);
  }
  return statements;
}

/**
 * The index of the `>` that closes the `<` at `from`, if that opens type arguments or parameters. A comparison has no
 * such partner before the next `=`; in types, an `=` only gives a parameter its default, and then follows no operand.
 */
function closingAngle(items: Item[], from: number): number | undefined {
  const opensParameters =
    /^(?:[=:]|async|=>)$/.test(items[from - 1]?.text) ||
    items.slice(Math.max(from - 2, 0), from).some(({ text }) => text === 'function' || text === 'class');
  let depth = 0;
  for (let at = from; at < Math.min(items.length, from + MAX_TYPE_ITEMS); at++) {
    const { text } = items[at];
    if (text === '=' && !opensParameters) return undefined;
    if (text === '<') depth++;
    else if (/^>+=?$/.test(text) && (depth -= text.replace('=', '').length) <= 0) return at;
  }
  return undefined;
}

/** Splits at commas, except inside the angle brackets of types. */
function splitAtCommas(items: Item[]): Item[][] {
  const parts: Item[][] = [[]];
  let typeEnd = -1;
  items.forEach((item, index) => {
    if (item.text === '<' && index > typeEnd) typeEnd = closingAngle(items, index) ?? typeEnd;
    if (item.text === ',' && index > typeEnd) parts.push([]);
    else parts[parts.length - 1].push(item);
  });
  return parts;
}

/** The variables that a name or a destructuring pattern binds. */
function boundNames(pattern: Item): string[] {
  const names: string[] = [];
  const patterns = [pattern];
  // The list grows while it is walked.
  for (const { kind, text, inner } of patterns) {
    if (kind === 'name') names.push(text);
    for (const [first, second, third] of inner ? splitAtCommas(inner) : []) {
      const target = first?.text === '...' ? second : second?.text === ':' ? third : first;
      if (target) patterns.push(target);
    }
  }
  return names;
}

/** What an `import` binds, or an `export` without a declaration lists. */
export function specifiersOf({ items }: Statement): Specifier[] {
  const end = items.findLastIndex(({ text }, at) => text === 'from' && items[at + 1]?.kind === 'string');
  const clause = items.slice(1, end < 0 ? undefined : end);
  const isTypeWord = (part: Item[]) => part[0]?.text === 'type' && part.length > 1 && !/^(?:as|,)$/.test(part[1].text);
  const typesOnly = isTypeWord(clause);
  const specifier = (part: Item[], name?: string): Specifier => ({
    name: name ?? part[isTypeWord(part) ? 1 : 0].text,
    alias: part[part.length - 1].text,
    typeOnly: typesOnly || isTypeWord(part),
  });
  return splitAtCommas(clause.slice(typesOnly ? 1 : 0)).flatMap((part) => {
    const [first] = part;
    if (first?.text === '{') {
      return splitAtCommas(first.inner ?? []).flatMap((listed) => (listed.length ? specifier(listed) : []));
    }
    if (first?.kind === 'name') return specifier([first], 'default');
    return first?.text === '*' && part.length > 1 ? specifier(part) : [];
  });
}

/** The declarators of a `const`, `let` or `var`. */
function declaratorsOf({ items, keywordAt }: Statement): Item[][] {
  return splitAtCommas(items.slice(keywordAt + 1)).filter(({ length }) => length);
}

export function declaredNames(statement: Statement): string[] {
  const { items, keyword, keywordAt } = statement;
  if (!keyword || keyword === 'export') return [];
  if (keyword === 'import') return specifiersOf(statement).map(({ alias }) => alias);
  if (VARIABLE_KEYWORDS.has(keyword)) return declaratorsOf(statement).flatMap(([pattern]) => boundNames(pattern));
  const name = items[keywordAt + (items[keywordAt + 1].text === '*' ? 2 : 1)];
  return name?.kind === 'name' ? [name.text] : [];
}

export function exportedNames(statement: Statement): string[] {
  if (!statement.exported) return [];
  if (statement.items[1]?.text === 'default') return ['default'];
  return statement.keyword === 'export' ? specifiersOf(statement).map(({ alias }) => alias) : declaredNames(statement);
}

/** The text from the first of some items to the last. */
export function textOfItems(items: Item[], { text }: Code): string {
  return items.length ? text.slice(items[0].start, items[items.length - 1].end) : '';
}
