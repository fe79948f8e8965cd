import { Refusal } from '../../diagnostics';
import type { JsonLexer } from '../../options';
import type { Code } from '../code';
import { codeFor, functionBody } from '../javascript';
import { coercedText } from '../json-coercion';
import type { Draft, Pattern } from './draft';
import type { Macros } from './macros';
import { checkRegex } from './regex-source';

/** Unlike `instanceof`, this holds for a RegExp from another realm too. */
function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

/** Reads jison's JSON form of a lexer, and leaves it as it was. */
export function readJsonLexer(json: JsonLexer, draft: Draft, macros: Macros): void {
  const { span } = draft.context;
  const invalid = (what: string, expected: string) =>
    new Refusal('invalid-json-lexer', span, `${what} of the lexer must be ${expected}`);
  // jison checks no types, so JavaScript converts what it can.
  const coerce = (what: string, expected: string, outcome: string) => {
    const message = `${what} of the lexer must be ${expected}, ${outcome}`;
    draft.report({ code: 'invalid-json-lexer', severity: draft.dialect.grammarMistake, span, message });
  };

  const entriesOf = (key: string): [string, unknown][] => {
    const value = json[key] || {};
    if (typeof value === 'object') return Object.entries(value);
    coerce(`"${key}"`, 'an object', 'so it is ignored');
    return [];
  };
  const textOf = (value: unknown, what: string, expected: string): string => {
    const text = typeof value === 'string' ? value : coercedText(value);
    if (text === undefined) throw invalid(what, expected);
    if (text !== value) coerce(what, expected, `so it is read as ${JSON.stringify(text.slice(0, 60))}`);
    return text;
  };
  const codeOf = (value: unknown, what: string): Code => {
    const text = typeof value === 'function' ? functionBody(String(value)) : value;
    return codeFor(textOf(text, what, 'a string or a function'), span);
  };
  const patternOf = (value: unknown, what: string): Pattern => {
    if (isRegExp(value)) {
      const flags = value.flags.replace(/[dgy]/g, '');
      checkRegex(value.source, flags, span);
      return { pattern: value.source, flags, unanchored: !value.sticky, span };
    }
    if (typeof value !== 'string') throw invalid(what, 'a string or a RegExp');
    const pattern = macros.expand(value, span);
    const { flags } = draft.options;
    checkRegex(pattern, flags, span);
    return { pattern, flags, span };
  };

  if (typeof json !== 'object' || json === null) throw invalid('the definition', 'text or an object');
  for (const [name, value] of entriesOf('options')) draft.options.set(name, value);
  for (const [name, exclusive] of entriesOf('startConditions')) {
    draft.conditions.set(name, { inclusive: !exclusive, span });
  }
  for (const [name, source] of entriesOf('macros')) {
    macros.define({ name, source: textOf(source, `the macro ${name}`, 'a string'), span });
  }
  if (json.actionInclude) draft.actionPrelude.push(codeOf(json.actionInclude, '"actionInclude"'));
  for (const section of Array.isArray(json.codeSections) ? json.codeSections : []) {
    draft.prologue.push(codeOf(section?.include, 'each "include" in "codeSections"'));
  }
  if (json.moduleInclude) draft.epilogue.push(codeOf(json.moduleInclude, '"moduleInclude"'));

  const rules = json.rules ?? [];
  if (!Array.isArray(rules)) throw invalid('"rules"', 'an array');
  for (const [index, rule] of rules.entries()) {
    const what = `rule ${index + 1}`;
    if (!Array.isArray(rule)) throw invalid(what, '[pattern, action] or [conditions, pattern, action]');
    const [names, pattern, action] = Array.isArray(rule[0]) ? rule : [undefined, ...rule];
    // A rule with an empty list applies nowhere.
    if (names?.length === 0) continue;
    draft.rules.push({
      conditions: (names ?? []).map((name: unknown) => ({
        name: textOf(name, `a start condition in ${what}`, 'a string'),
        span,
      })),
      pattern: patternOf(pattern, `the pattern in ${what}`),
      action: codeOf(action, `the action in ${what}`),
    });
  }
}
