%lex
%%
[ \t\r\n]+            /* skip */
[0-9]+(?:\.[0-9]+)?   return 'NUMERAL';
[a-z][a-z0-9]*        return 'NAME';
"+"                   return '+';
"-"                   return '-';
"*"                   return '*';
"/"                   return '/';
"("                   return '(';
")"                   return ')';
","                   return ',';
";"                   return ';';
<<EOF>>               return 'EOF';
/lex

%{
function node(kind, parts, at) {
  return { kind: kind, parts: parts, line: at.first_line, column: at.first_column, endLine: at.last_line, endColumn: at.last_column };
}
%}

%left '+' '-'
%left '*' '/'
%right NEGATION

%%

document : formulas EOF { return $1; } ;

formulas
  : sum ';'          { $$ = [$1]; }
  | formulas sum ';' { $$ = $1; $$.push($2); }
  ;

sum
  : sum '+' sum            { $$ = node('+', [$1, $3], @$); }
  | sum '-' sum            { $$ = node('-', [$1, $3], @$); }
  | sum '*' sum            { $$ = node('*', [$1, $3], @$); }
  | sum '/' sum            { $$ = node('/', [$1, $3], @$); }
  | '-' sum %prec NEGATION { $$ = node('negation', [$2], @$); }
  | '(' sum ')'            { $$ = node('group', [$2], @$); }
  | NAME '(' operands ')'  { $$ = node($1, $3, @$); }
  | NAME                   { $$ = node('name', $1, @$); }
  | NUMERAL                { $$ = node('number', +$1, @$); }
  ;

operands
  : sum              { $$ = [$1]; }
  | operands ',' sum { $$ = $1; $$.push($3); }
  ;
