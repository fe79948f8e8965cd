import { describe, expect, test } from 'vitest';
import { toDiagnostic } from '../../src/diagnostics';
import { DIALECT_NAMES, fixtureCases, fixturePath, readFile } from './fixtures';
import { tryRead } from './support';

const oneLine = ({ text }) => text.trim().replace(/\s+/g, ' ');

function ruleLine({ pattern, flags, atLineStart, trailingContext, action }, index, conditions) {
  const names = conditions.filter(({ rules }) => rules.includes(index)).map(({ name }) => name);
  const context = trailingContext === undefined ? '' : ` before /${trailingContext}/`;
  const start = `${conditions.length > 1 ? `<${names}> ` : ''}${atLineStart ? 'at line start ' : ''}`;
  return `${start}/${pattern.replaceAll('\n', '⏎')}/${flags}${context} => ${oneLine(action)}`.trim();
}

function specLines({ rules, conditions, matching, options, layout, actionPrelude, prologue, epilogue }) {
  return [
    ...rules.map((rule, index) => ruleLine(rule, index, conditions)),
    ...(Object.keys(options).length > 0 ? [`matching: ${matching}, options: ${JSON.stringify(options)}`] : []),
    ...(layout ? [`layout: ${JSON.stringify({ ...layout, span: undefined, bracketsSpan: undefined })}`] : []),
    ...Object.entries({ actionPrelude, prologue, epilogue }).flatMap(([kind, codes]) =>
      codes.map((code) => `${kind}: ${oneLine(code)}`),
    ),
  ];
}

function outcome(lexer, dialect) {
  const { spec, problems } = tryRead(lexer, dialect, { readFile });
  const diagnostics = problems
    .map(toDiagnostic)
    .flatMap(({ line, column, severity, code, message, notes }) => [
      `${line}:${column} ${severity} ${code}: ${message}`,
      ...notes.map((note) => `  ${note}`),
    ]);
  return [...(spec ? specLines(spec) : []), ...diagnostics].join('\n');
}

const SAVED_FORMS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'trailing blanks': (text) => text.replaceAll('\n', ' \t\n'),
  tabs: (text) => text.replace(/ (?=return)/g, '\t'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'no last line end': (text) => text.trimEnd(),
};

describe.each(DIALECT_NAMES)('the %s dialect', (dialect) => {
  const cases = fixtureCases(dialect);

  test('reads each fixture as stored', async () => {
    const shown = cases.map(({ title, lexer }) => `=== ${title}\n${lexer}---\n${outcome(lexer, dialect)}\n\n`);
    await expect(shown.join('')).toMatchFileSnapshot(fixturePath(dialect));
  });

  test.each(Object.keys(SAVED_FORMS))('reads the same with %s', (form) => {
    const meaning = (lexer) => outcome(lexer, dialect).replace(/^(\d+):\d+/gm, '$1');
    // Where a quote runs over a line end, the white space there is part of the pattern.
    for (const { title, lexer } of cases.filter(({ lexer }) => !meaning(lexer).includes('⏎'))) {
      expect(meaning(SAVED_FORMS[form](lexer)), title).toBe(meaning(lexer));
    }
  });
});
