const WIDTH = 72;
const MAX_DEPTH = 100;
const MAX_VALUES = 20_000;

function keyText(key: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? key : JSON.stringify(key);
}

/** A value in JavaScript's notation. Unlike JSON it shows cycles, maps, `undefined` and `NaN` for what they are. */
export function inspect(root: unknown): string {
  const ancestors = new Set<unknown>();
  let budget = MAX_VALUES;

  function enclose<Item>(open: string, items: Iterable<Item>, showItem: (item: Item) => string, close: string): string {
    const parts: string[] = [];
    for (const item of items) {
      parts.push(budget-- > 0 ? showItem(item) : '/* … */');
      if (budget < 0) break;
    }
    const indent = '  '.repeat(ancestors.size - 1);
    const padding = close === '}' && parts.length > 0 ? ' ' : '';
    const line = open + padding + parts.join(', ') + padding + close;
    if (parts.length === 0 || (indent.length + line.length <= WIDTH && !line.includes('\n'))) return line;
    return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(',\n')}\n${indent}${close}`;
  }

  function showObject(value: object): string {
    if (value instanceof RegExp) return String(value);
    if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
    if (value instanceof Error) return `new ${value.name}(${JSON.stringify(value.message)})`;
    if (value instanceof Map) return enclose('new Map([', value, show, '])');
    if (value instanceof Set) return enclose('new Set([', value, show, '])');
    if (Array.isArray(value)) return enclose('[', value, show, ']');
    const kind = Object.getPrototypeOf(value)?.constructor?.name;
    const open = kind && kind !== 'Object' ? `/* ${kind} */ {` : '{';
    return enclose(open, Object.entries(value), ([key, member]) => `${keyText(key)}: ${show(member)}`, '}');
  }

  function show(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'function') return `function ${value.name}() {}`;
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
    if (ancestors.has(value)) return '/* circular */ {}';
    if (ancestors.size >= MAX_DEPTH) return '/* … */ {}';
    ancestors.add(value);
    const text = showObject(value);
    ancestors.delete(value);
    return text;
  }

  return show(root);
}
