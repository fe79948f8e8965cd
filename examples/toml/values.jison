/* The values of a document, and the rules on which key may add to which table. */

%{
export type Value = string | number | bigint | boolean | DateTime | Value[] | Table;

/** It inherits nothing, so `__proto__` and `toString` are ordinary keys. */
export interface Table {
  [key: string]: Value;
}

/** JavaScript's `Date` has no local forms and drops microseconds, so the text is kept as it was written. */
export class DateTime {
  readonly kind: 'offset-date-time' | 'local-date-time' | 'local-date' | 'local-time';
  readonly text: string;

  constructor(kind: DateTime['kind'], text: string) {
    this.kind = kind;
    this.text = text;
  }
}

const CONTROLS: Record<string, string> = { b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t' };

function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:(x..|u.{4}|U.{8})|[ \t\r\n]+|(.))/g, (_, code, letter = '') =>
    code ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (CONTROLS[letter] ?? letter),
  );
}

function multilineText(token: string): string {
  return token.slice(3, -3).replace(/^\r?\n/, '');
}

function withoutSeparators(token: string): string {
  return token.includes('_') ? token.replace(/_/g, '') : token;
}

function integerOf(token: string): number | bigint {
  const digits = withoutSeparators(token);
  const value = Number(digits);
  // An integer has no negative zero.
  return Number.isSafeInteger(value) ? value || 0 : BigInt(digits);
}

function floatOf(token: string): number {
  return Number(token.endsWith('inf') ? `${token.slice(0, -3)}Infinity` : withoutSeparators(token));
}

function dayExists({ kind, text }: DateTime): boolean {
  if (kind === 'local-time') return true;
  const day = Number(text.slice(8, 10));
  return day <= 28 || new Date(text.slice(0, 10)).getUTCDate() === day;
}

const NO_MEMBERS = Object.freeze(Object.create(null));

/** V8 keeps an object with no prototype at all as a hash table, which makes the whole parse a third slower. */
function newTable(): Table {
  return Object.create(NO_MEMBERS);
}

function taken(key: string[]): string {
  const parts = key.map((part) => (/^[\w-]+$/.test(part) ? part : JSON.stringify(part)));
  return `${parts.join('.')} conflicts with an earlier definition`;
}

/** What made a table or an array: `[a]`, the `a` of `[a.b]`, the `a` of `a.b = 1`, or `[[a]]`. */
type Origin = 'header' | 'implied' | 'dotted' | 'array';

/** Each method returns false if TOML forbids the definition. */
class Tables {
  readonly root = newTable();
  current = this.root;
  /** A value after `=` has no origin, and nothing can be added to it. */
  private readonly origins = new Map<Value, Origin>();

  assign(start: Table, key: string[], value: Value): boolean {
    let table = start;
    const last = key.length - 1;
    for (let index = 0; index < last; index++) {
      const inner = (table[key[index]] ??= this.made(newTable(), 'dotted'));
      if (this.origins.get(inner) !== 'dotted') return false;
      table = inner as Table;
    }
    if (table[key[last]] !== undefined) return false;
    table[key[last]] = value;
    return true;
  }

  openTable(key: string[]): boolean {
    const parent = this.parentOf(key);
    if (!parent) return false;
    const name = key[key.length - 1];
    const earlier = parent[name];
    if (earlier !== undefined && this.origins.get(earlier) !== 'implied') return false;
    this.current = this.made((earlier ?? (parent[name] = newTable())) as Table, 'header');
    return true;
  }

  openArrayTable(key: string[]): boolean {
    const parent = this.parentOf(key);
    const array = parent && (parent[key[key.length - 1]] ??= this.made([], 'array'));
    if (!array || this.origins.get(array) !== 'array') return false;
    this.current = newTable();
    (array as Table[]).push(this.current);
    return true;
  }

  /** Follows all of a header's key but the last part. An array of tables stands for its latest table. */
  private parentOf(key: string[]): Table | undefined {
    let table = this.root;
    for (let index = 0; index < key.length - 1; index++) {
      const inner = (table[key[index]] ??= this.made(newTable(), 'implied'));
      if (!this.origins.has(inner)) return undefined;
      table = (Array.isArray(inner) ? inner[inner.length - 1] : inner) as Table;
    }
    return table;
  }

  private made<T extends Value>(value: T, origin: Origin): T {
    this.origins.set(value, origin);
    return value;
  }
}
%}
