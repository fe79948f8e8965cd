/* Arithmetic, with precedence declarations in place of a rule for each level. */
%dialect bison
%options literals

%lex
%%
\s+                                  /* skip */
[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?  return 'NUMBER';
[a-z]+                               return 'NAME';
/lex

%{
const CONSTANTS = new Map([['pi', Math.PI], ['e', Math.E]]);
const FUNCTIONS = new Map([['abs', Math.abs], ['sqrt', Math.sqrt], ['min', Math.min], ['max', Math.max]]);
%}

%token NUMBER "number"
%token NAME "name"

// Each line binds tighter than the one before.
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

expression
  : expression '+' expression      { $$ = $1 + $3; }
  | expression '-' expression      { $$ = $1 - $3; }
  | expression '*' expression      { $$ = $1 * $3; }
  | expression '/' expression      { $$ = $1 / $3; }
  | expression '^' expression      { $$ = $1 ** $3; }
  | '-' expression %prec NEGATION  { $$ = -$2; }
  | '(' expression ')'             { $$ = $2; }
  | NUMBER                         { $$ = Number($1); }
  | NAME
    {
      if (!CONSTANTS.has($NAME)) yyerror(`there is no constant named ${$NAME}`);
      $$ = CONSTANTS.get($NAME);
    }
  | NAME '(' separated(',', expression)[operands] ')'
    {
      if (!FUNCTIONS.has($NAME)) yyerror(`there is no function named ${$NAME}`, @NAME);
      $$ = FUNCTIONS.get($NAME)(...$operands);
    }
  ;
