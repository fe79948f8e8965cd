%lex
%%
[ \t\r\n]+                                       /* skip */
\"(?:[^"\\]|\\.)*\"                              return 'TEXT';
\-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?  return 'NUMERAL';
"true"\b                                         return 'YES';
"false"\b                                        return 'NO';
"null"\b                                         return 'NOTHING';
"["                                              return '[';
"]"                                              return ']';
"{"                                              return '{';
"}"                                              return '}';
":"                                              return ':';
","                                              return ',';
<<EOF>>                                          return 'EOF';
/lex

%{
function decode(text) { return text.includes('\\') ? JSON.parse(text) : text.slice(1, -1); }
%}

%%

document : datum EOF { return $1; } ;

datum
  : '{' fields '}'   { $$ = $2; }
  | '{' '}'          { $$ = {}; }
  | '[' elements ']' { $$ = $2; }
  | '[' ']'          { $$ = []; }
  | TEXT             { $$ = decode($1); }
  | NUMERAL          { $$ = +$1; }
  | YES              { $$ = true; }
  | NO               { $$ = false; }
  | NOTHING          { $$ = null; }
  ;

fields
  : TEXT ':' datum            { $$ = {}; $$[decode($1)] = $3; }
  | fields ',' TEXT ':' datum { $$ = $1; $$[decode($3)] = $5; }
  ;

elements
  : datum              { $$ = [$1]; }
  | elements ',' datum { $$ = $1; $$.push($3); }
  ;
