// jison checks no types in a JSON grammar, so JavaScript converts what it can. This makes the same conversions.
import type { Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Source } from '../source';
import { childPlace, isRecord, type JsonPlace, locateJson } from './json';

type Path = (string | number)[];

/** The text that JavaScript makes of a value, unless that is only the name of its type, as for most objects. */
export function coercedText(value: unknown): string | undefined {
  const isPlain = (part: unknown) => part === null || (typeof part !== 'object' && typeof part !== 'symbol');
  const parts = Array.isArray(value) ? value.flat() : [value];
  return value instanceof RegExp || parts.every(isPlain) ? String(value) : undefined;
}

class Coercion {
  private root: JsonPlace | undefined;

  constructor(
    private readonly source: Source,
    private readonly dialect: Dialect,
    private readonly report: Report,
  ) {}

  grammar(object: Record<string, unknown>): Record<string, unknown> {
    const copy = { ...object };
    for (const key of ['moduleInclude', 'actionInclude']) {
      if (object[key] && typeof object[key] !== 'function') copy[key] = this.text(object[key], [key]);
    }
    if (object.operators) copy.operators = this.operators(object.operators);
    if (isRecord(object.bnf)) {
      const rules = Object.entries(object.bnf).map(([name, rule]) => [
        name,
        Array.isArray(rule) ? rule.map((handle, index) => this.alternative(handle, ['bnf', name, index])) : rule,
      ]);
      copy.bnf = Object.fromEntries(rules);
    }
    // A grammar may inherit its keys, which a copy would lose.
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(object));
  }

  private warn(path: Path, message: string): void {
    this.root ??= locateJson(this.source);
    const { span } = path.reduce<JsonPlace>(childPlace, this.root);
    this.report({ code: 'json-shape', severity: this.dialect.grammarMistake, span, message });
  }

  /** A value that has no text of its own stays as it is, for the reader to refuse. */
  private text(value: unknown, path: Path): unknown {
    const text = typeof value === 'string' || typeof value === 'number' ? undefined : coercedText(value);
    if (text === undefined) return value;
    this.warn(path, `this must be a string, so it is read as ${JSON.stringify(text.slice(0, 60))}`);
    return text;
  }

  private operators(lines: unknown): unknown[] {
    if (!Array.isArray(lines)) {
      this.warn(['operators'], '"operators" must be an array, so it is ignored');
      return [];
    }
    const end = lines.findIndex((line) => !line);
    if (end >= 0)
      this.warn(['operators', end], 'this is no level of operators, so it and all later levels are ignored');
    return lines.slice(0, end < 0 ? undefined : end).map((line, level) => {
      const path = ['operators', level];
      if (Array.isArray(line)) return Array.from(line, (name, index) => this.text(name, [...path, index]));
      const outcome = typeof line === 'string' ? 'each character but the first is an operator' : 'this one is ignored';
      this.warn(path, `a level of operators must be an array, so ${outcome}`);
      return typeof line === 'string' ? [...line] : [];
    });
  }

  private alternative(handle: unknown, path: Path): unknown {
    if (!Array.isArray(handle) || handle.length < 2) return handle;
    let hasAction = false;
    return handle.map((part, index) => {
      if (isRecord(part) && part.prec !== undefined && typeof part.prec !== 'string') {
        return part.prec ? { prec: this.text(part.prec, [...path, index, 'prec']) } : {};
      }
      if (index === 0 || typeof part !== 'string') return part;
      if (hasAction) this.warn([...path, index], 'an alternative has one action, so this string is ignored');
      const kept = hasAction ? undefined : part;
      hasAction = true;
      return kept;
    });
  }
}

/** A copy of a JSON grammar with the values that jison would make of it. Each conversion is reported. */
export function coerceJsonGrammar(value: unknown, source: Source, dialect: Dialect, report: Report): unknown {
  return isRecord(value) ? new Coercion(source, dialect, report).grammar(value) : value;
}
