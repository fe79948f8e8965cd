const QUOTED = String.raw`"a" 'b' "if" "a.b" "\\" "\"" '\'' "\n" "\u0041" "\\u0041" "{M1}" "" "/*" "%%" '"' "x1" "\x4A"`;
const ESCAPES = String.raw`\n \d \s \w \b \S \\ \. \- \a \" \/ \{ \x4A \u00e9 \cA \0 \t \% \, \#`;
const CLASSES = String.raw`[a-z] [^"] [\]] [\\] [^\n] [/*] [{}] ['] [%] [\w-]`;
const ATOMS = `${QUOTED} ${ESCAPES} ${CLASSES} . ^ $ <<EOF>> " "`.match(/" "|\S+/g);
const QUANTIFIERS = ['*', '+', '?', '*?', '+?', '{2}', '{1,}', '{1,3}'];
const ACTIONS = [
  "return 'A'",
  "return 'B'; // note",
  '/* skip */',
  '// skip',
  ';',
  "{ return '}'; }",
  "{\n  if (a) { b = '{'; }\n\n  return 1;\n}",
  '{ /* } */ }',
  '{}',
  '{{ return 2; }}',
  '%{ return 3; %}',
  '%{\nif (a) {\n} return "%%";\n%}',
  'if (a) { b(); } else c();',
];

function pattern(random, options, depth = 0) {
  const { pick, chance, some } = random;
  const atom = () => {
    if (depth < 2 && chance(15))
      return `${pick(['(', '(', '(?:', '(?=', '(?!'])}${pattern(random, options, depth + 1)})`;
    if (options.macros.length > 0 && chance(20)) return `{${pick(options.macros)}}`;
    return pick(chance(20) ? options.extraAtoms : ATOMS);
  };
  const item = () => `${chance(5) ? pick(['/', '/!']) : ''}${atom()}${chance(20) ? pick(QUANTIFIERS) : ''}`;
  const gap = () => (chance(8) ? pick(options.gaps) : '');
  const sequence = () => some(1, 3, (index) => (index > 0 ? gap() : '') + item()).join('');
  return some(1, chance(30) ? 3 : 1, sequence).join(chance(15) ? pick(options.bars) : '|');
}

/**
 * The text of a lexer. `style` gives what only one tool takes: further atoms, gaps and spellings of `|` for macros
 * and for rules, and further definitions, actions and lines between rules.
 */
export function randomLexer(random, style) {
  const { pick, chance, some } = random;
  const names = some(0, 3, (index) => `M${index}`);
  const macro = (name, index) =>
    `${name}${pick([' ', '\t', '   '])}${pattern(random, { ...style.macro, macros: names.slice(index + 1) })}`;
  const definitions = ['%s S', '%x X Y', ...names.map(macro)];
  for (const line of [pick(style.options), ...some(0, 2, () => pick(style.definitions))]) {
    definitions.splice(random.below(definitions.length + 1), 0, line);
  }
  const rule = () => {
    if (style.scopes && chance(10)) return `<${pick(['X', 'S,Y', '*'])}>{\n${some(1, 2, bareRule).join('\n')}\n}`;
    return (chance(30) ? pick(['<S>', '<X,Y>', '<*>', '<INITIAL,X>', '<Y>\n']) : '') + bareRule();
  };
  const bareRule = () =>
    pattern(random, { ...style.rule, macros: names }) +
    pick([' ', ' ', '\t', '    ', '\n  ', ' \n\n\t']) +
    pick([...ACTIONS, ...style.actions]);
  const rules = some(1, 4, () => rule() + (chance(20) ? pick(style.afterRule) : ''));
  return `${definitions.join('\n')}\n%%\n${rules.join('\n')}${pick(['', '\n', '\n%%', '\n%%\nvar last = 1;\n'])}`;
}

export const JISON_STYLE = {
  macro: {
    extraAtoms: ['-', '#', '7', '0', '@', 'é', '!', '[{M3}]', '{OTHER}'],
    gaps: [' ', '\n', '\n  ', '/* c */', ' // c\n'],
    bars: [' | ', '\n  | ', '||'],
  },
  rule: {
    extraAtoms: [
      'abc',
      'x',
      '42',
      '_',
      '-',
      '=',
      '#',
      ':',
      '@',
      'é',
      ';',
      '>',
      ']',
      '~',
      '[{M0}]',
      '{OTHER}',
      '\\ ',
      '\\1',
    ],
    gaps: ['\n', '/* c */', '// c\n', ' \n'],
    bars: ['|\n', '\n|', '||'],
  },
  options: ['', '', '%options flex', '%options case-insensitive ranges', '%options flex backtrack_lexer'],
  definitions: [
    '',
    '/* c */',
    '// c',
    '%{ var one = 1; %}',
    '%{\nvar two = 2;\n%}',
    '  %x S',
    'M2 "again"',
    'M3 "z"',
    '%s X',
  ],
  actions: ['{ a(); } dropped();', '%{ a(); %} // note'],
  afterRule: ['\n', '\n  \n', '\n// c', '\n/* c\nd */', '\n<X> return 4;'],
};

export const GHO_STYLE = {
  macro: {
    extraAtoms: ['abc', '-', '#', '7', '@', 'é', '&', '{OTHER}'],
    gaps: [' ', '/* c */'],
    bars: [' | '],
  },
  rule: {
    extraAtoms: ['abc', 'x', '42', '_', '-', '#', '@', 'é', '~', 'a-b', '{OTHER}', '\\ ', `"\\'"`],
    gaps: ['\n', '/* c */', '// c\n', ' \n'],
    bars: ['|\n', ' |\n', '\n  |'],
  },
  options: [
    '',
    '%options easy_keyword_rules',
    '%option easy_keyword_rules flex',
    '%options case-insensitive a=1 b="x y" c=false\n  d=e',
  ],
  definitions: ['', '/* c */', '// c', '%{ var one = 1; %}', '%{\nvar two = 2;\n%}', '%x S', 'M2 "again"', '%s X'],
  actions: [
    '{ a(); } b();',
    'a();\n  b();\n\treturn 5;',
    '%{ a(); %}\n  b();',
    '%{ a("%\\}"); %}',
    'if (a)\n  // c\n  b();',
  ],
  afterRule: ['\n', '\n// c', '\n/* c\nd */'],
  scopes: true,
};
