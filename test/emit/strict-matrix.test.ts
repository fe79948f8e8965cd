import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../support/parsers';
import { typeErrors } from '../support/typescript';
import { compiled, loadTyped } from './support';

const JISON_LIKE = ['jison', 'gho'];

/** Each part turns on some of the runtime's switches. */
const PARTS = {
  types: { declarations: '%type <number> start sum\n%token <string> N' },
  locations: { action: 'void @1.first_line, void @$;' },
  shiftedText: { action: 'void yytext, void yyleng;' },
  shiftedPlace: { action: 'void yylineno;' },
  parameters: { declarations: '%parse-param <number> scale unused', action: 'void scale;' },
  sharedState: { declarations: '%type <{ depth?: number }> yy', action: 'yy.depth = 1;' },
  recovery: { rules: "sum: sum error ';' ;" },
  macros: { dialects: ['gho', 'bison'], action: "if (!$3) { yyerror('none'); yyerrok; yyclearin; }" },
  raising: { dialects: ['bison'], action: 'if (!$3) YYERROR; if (YYRECOVERING()) YYABORT;' },
  lexerErrors: { dialects: ['bison'], patterns: `"?" { yyerror('odd'); }`, action: 'void yynerrs;' },
  performAction: { dialects: ['jison'], declarations: '%options performAction' },
  cycles: {
    rules: "sum: '@' many '@' { $$ = 0; } ;\nmany: %empty | many nothing ;\nnothing: %empty %prec TIGHT ;",
    declarations: "%left '@'\n%left TIGHT",
  },
  ghoVariables: { dialects: ['gho'], action: 'void yyparser, void yylexer, void yyrulelength, void yyloc, void #1;' },
  ebnf: { declarations: '%ebnf', rules: "sum: '(' ('a' 'b')* 'c'? ')' { $$ = $2.length; } ;" },
  midRule: { rules: "sum: '[' { void $1; } sum ']' { $$ = $3; } ;" },
  manyActions: { rules: [1, 2, 3].map((n) => `sum: 'x${n}' { $$ = [${'0, '.repeat(500)}].length; } ;`).join('\n') },
  preciseErrors: { declarations: '%options errors=precise' },
  tokenStack: { declarations: '%options token-stack' },
  trace: { declarations: '%options debug' },
  unresolved: { declarations: '%options noDefaultResolve' },
  editor: { declarations: '%options editor' },
  ranges: { definitions: '%options ranges' },
  backtracking: { definitions: '%options backtrack_lexer', patterns: '"r" { this.reject(); }' },
  longest: { dialects: JISON_LIKE, definitions: '%options flex' },
  fallbacks: { dialects: JISON_LIKE, patterns: String.raw`([a-c]+)"="\1 return 'N';` },
  lookahead: { patterns: `"k"/"l" return 'N';` },
  heads: { dialects: ['bison'], patterns: `h+/i+ return 'N';` },
  lineAnchors: { dialects: ['bison'], patterns: `^"#" return 'N';` },
  rescans: { patterns: `"<" return '<';\n"<"[^>]*">" return 'N';` },
  emptyMatches: { definitions: '%x other', patterns: `<other>"e"* { this.popState(); void YYSTATE, void yylloc; }` },
  layout: { definitions: "%indent INDENT DEDENT NEWLINE\n%brackets '(' ')'", rules: 'sum: sum NEWLINE ;' },
  noLexer: {},
};

function grammarOf(dialect, names) {
  const parts = names.map((name) => PARTS[name]).filter(({ dialects }) => dialects?.includes(dialect) ?? true);
  const all = (key) => parts.flatMap((part) => part[key] ?? []).join('\n');
  const lexer = `%lex\n${all('definitions')}\n%%\n${all('patterns')}\n[0-9]+ return 'N';\n[-+] return yytext;\n/lex`;
  return `%dialect ${dialect}
${names.includes('noLexer') ? '' : lexer}
%token N NEWLINE
${all('declarations')}
%%
start: sum { ${dialect === 'jison' ? 'return $1;' : ''} } ;
sum: N { $$ = Number($1); } | sum '+' N { ${all('action')}\n$$ = $1 + Number($3); } ;
${all('rules')}`;
}

const names = Object.keys(PARTS);
const combinations = [
  [],
  names.filter((name) => name !== 'noLexer'),
  ['noLexer'],
  ...fc.sample(fc.subarray(names, { minLength: 2, maxLength: 12 }), {
    seed: 1,
    numRuns: Number(process.env.MIXES ?? 5),
  }),
];
const cases = ['jison', 'gho', 'bison'].flatMap((dialect) =>
  combinations.map((chosen) => {
    const grammar = grammarOf(dialect, chosen);
    const { code } = compiled(grammar, { moduleType: 'ts' });
    return { file: `${[dialect, ...chosen].join('-')}.ts`, chosen, grammar, code };
  }),
);
const filesOf = (some) => Object.fromEntries(some.map(({ file, code }) => [file, code]));

test('passes the strictest settings in every dialect and mix of features, with no host types', () => {
  expect(typeErrors(filesOf(cases))).toEqual([]);
  for (const { code } of cases) expect(code).not.toMatch(/@ts-/);
});

test("passes beside the DOM's and Node's types", () => {
  const fullest = cases.filter(({ chosen }) => chosen === combinations[1]);
  expect(typeErrors(filesOf(fullest), { lib: ['esnext', 'dom'], types: ['node'] })).toEqual([]);
});

test('parses as the JavaScript output does', () => {
  const outcome = ({ parser }, input) => {
    parser.trace = parser.parseError = () => {};
    try {
      return parser.parse(input);
    } catch ({ message }) {
      return message;
    }
  };
  for (const { grammar, code } of cases.filter(({ chosen }) => combinations.indexOf(chosen) < 2)) {
    const [typed, plain] = [loadTyped(code), evaluate(compiled(grammar).code)];
    expect(outcome(typed, '1+2+3')).toBe(6);
    expect(outcome(typed, '1++')).toEqual(outcome(plain, '1++'));
  }
});
