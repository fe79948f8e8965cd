// Grammars that turn on the runtime's features in many combinations.
import fc from 'fast-check';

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
  pushback: { patterns: `"u" { this.unput('1'); }` },
  labels: { dialects: ['bison'], rules: `sum: '$' unit { $$ = 1; } ;\nunit "a unit": 'm' | 's' ;` },
  unfinished: { patterns: `"'"[a-z]*"'" return 'N';` },
  keywordNames: {
    patterns: `"key" return 'KEY';\n[a-z]+ return 'NAME';`,
    rules: 'sum: KEY name { $$ = 1; } ;\nname: NAME | KEY ;',
  },
  ranges: { definitions: '%options ranges' },
  backtracking: { definitions: '%options backtrack_lexer', patterns: '"r" { this.reject(); }' },
  longest: { dialects: JISON_LIKE, definitions: '%options flex' },
  fallbacks: { dialects: JISON_LIKE, patterns: String.raw`([a-c]+)"="\1 return 'N';` },
  lookahead: { patterns: `"k"/"l" return 'N';` },
  heads: { dialects: ['bison'], patterns: `h+/i+ return 'N';` },
  flexWords: { dialects: ['bison'], patterns: `"f" { BEGIN 0; yymore(); yylval = input(); unput('f'); REJECT; }` },
  lineAnchors: { dialects: ['bison'], patterns: `^"#" return 'N';` },
  usualRescans: { patterns: `.*"end" return 'N';` },
  rescans: { patterns: `"<" return '<';\n"<"[^>]*">" return 'N';` },
  emptyMatches: { definitions: '%x other', patterns: `<other>"e"* { this.popState(); void YYSTATE, void yylloc; }` },
  layout: {
    definitions: "%indent INDENT DEDENT NEWLINE\n%brackets '(' ')'",
    patterns: '"&" { this.joinLines(); this.allowBlock(); }',
    rules: 'sum: sum NEWLINE ;',
  },
  entries: { declarations: '%start start sum' },
  contextual: { declarations: '%contextual WHEN', patterns: `"when" return 'WHEN';`, rules: 'sum: sum WHEN ;' },
  insertion: {
    dialects: ['bison'],
    declarations: '%token STOP\n%insert STOP { return yyskipped.includes(yytext); }',
    rules: "sum: sum '!' STOP ;",
  },
  missing: { dialects: ['bison'], declarations: '%missing N { return yytext + yy.depth; }' },
  inline: {
    dialects: ['bison'],
    declarations: '%type <number> sign',
    rules: "sum: sum sign N { $$ = $sign * @sign.first_line; } ;\n%inline sign: '-' { $$ = -1; void @$; } | '~' -> 1 ;",
  },
  literals: { dialects: ['bison'], declarations: '%options literals' },
  tight: { declarations: '%options locations=tight', action: 'void @$.last_line;' },
  offsets: {
    dialects: ['bison'],
    action: 'void (@$.range[0] + @1.range[1]), void [@3], void (() => @1.first_line + $1);',
  },
  tree: { declarations: '%options tree' },
  noLexer: {},
};

export function grammarOf(dialect, names) {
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
export const combinations = [
  [],
  names.filter((name) => name !== 'noLexer'),
  ['noLexer'],
  ...fc.sample(fc.subarray(names, { minLength: 2, maxLength: 12 }), {
    seed: 1,
    numRuns: Number(process.env.MIXES ?? 5),
  }),
];
