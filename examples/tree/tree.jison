/* A language in which indentation, a space and parentheses all mean nesting. */
%dialect bison

%lex
%indent INDENT DEDENT NEWLINE
%brackets '(' ')' '[' ']' '<' '>'
%options indent-width=2
%x TEXT
%%
\s+                          /* skip */
[a-z][a-z0-9]*(-[a-z0-9]+)*  return 'WORD';
-?[0-9]+                     return 'INTEGER';
-?[0-9]+\.[0-9]+             return 'DECIMAL';
"#"[xu][0-9a-fA-F]+          |
"#o"[0-7]+                   |
"#b"[01]+                    return 'CODE';
[(),/\[\]]                   return yytext;

"<"                          { this.pushState('TEXT'); return '<'; }
"}"                          { this.popState(); return '}'; }
<TEXT>{
  ([^\\{>]|\\(.|\n))+        return 'CHARACTERS';
  "{"                        { this.pushState('INITIAL'); return '{'; }
  ">"                        { this.popState(); return '>'; }
}
/lex

%{
const RADIXES = { b: 2, o: 8, x: 16, u: 16 };
const ESCAPES = { n: '\n', r: '\r', t: '\t' };

const term = (name, children = []) => ({ kind: 'term', name, children });
const unescaped = (text) => text.replace(/\\(.)/gs, (_, character) => ESCAPES[character] ?? character);
%}

%token WORD "term" INTEGER "integer" DECIMAL "decimal" CODE "code" CHARACTERS "text"
%token INDENT "indentation" DEDENT "end of block" NEWLINE "end of line"

%%

lines
  : line*  { $$ = $1.flat(); }
  ;

line
  : siblings NEWLINE
  | siblings NEWLINE INDENT lines DEDENT
    {
      const parent = $siblings.at(-1);
      if (parent.kind === 'term') parent.children = [...parent.children, ...$lines];
      else yyerror('only a term can have lines below it', @INDENT);
    }
  ;

// A space opens a list that runs to the end of the line or bracket, so only the last sibling can have one.
siblings
  : (closed ',' { $$ = $1; })*[earlier] open  { $$ = [...$earlier, $open]; }
  ;

open
  : closed
  | WORD siblings  { $$ = term($WORD, $siblings); }
  ;

closed
  : WORD                    { $$ = term($WORD); }
  | WORD '(' siblings? ')'  { $$ = term($WORD, $siblings); }
  | leaf
  ;

leaf
  : WORD step+     { $$ = { kind: 'path', steps: [$WORD, ...$step] }; }
  | INTEGER        { $$ = { kind: 'integer', source: $1, value: Number($1) }; }
  | DECIMAL        { $$ = { kind: 'decimal', source: $1, value: Number($1) }; }
  | '<' part* '>'  { $$ = { kind: 'text', parts: $part }; }
  | CODE
    {
      const value = parseInt($1.slice(2), RADIXES[$1[1]]);
      if ($1[1] === 'u' && value > 0x10ffff) yyerror(`${$1} is not a code point`);
      $$ = { kind: 'code', source: $1, value };
    }
  ;

step
  : '/' WORD            { $$ = $WORD; }
  | '[' WORD step* ']'  { $$ = { kind: 'path', steps: [$WORD, ...$3] }; }
  ;

part
  : CHARACTERS        { $$ = unescaped($1); }
  | '{' siblings '}'  { $$ = $siblings; }
  ;
