/* A subset of SQL. No rule knows about a cursor: `complete` and `recover` follow from the plain grammar. */
%dialect bison
%options editor literals

%lex
%options case-insensitive
%%
\s+                           /* skip */
"--".*                        /* skip */
"/*"([^*]|\*+[^*/])*\*+"/"    /* skip */

[\p{L}_][\p{L}0-9_]*          return 'NAME';
[0-9]+(\.[0-9]+)?             return 'NUMBER';
'([^']|'')*'                  return 'STRING';
"!="                          return '<>';
/lex

%{
const operation = (operator, ...operands) => ({ type: 'operation', operator, operands });
const negatedIf = (not, test) => (not ? operation('NOT', test) : test);
%}

%token NAME "name" NUMBER "number" STRING "string"

// Suggestions come in the order of declaration.
%token 'AND' 'AS' 'ASC' 'BETWEEN' 'BY' 'DELETE' 'DESC' 'DISTINCT' 'EXISTS' 'FROM' 'GROUP' 'HAVING' 'IN' 'INNER'
%token 'INSERT' 'INTO' 'IS' 'JOIN' 'LEFT' 'LIKE' 'LIMIT' 'NOT' 'NULL' 'ON' 'OR' 'ORDER' 'OUTER' 'RIGHT' 'SELECT'
%token 'SET' 'UPDATE' 'VALUES' 'WHERE'

%left 'OR'
%left 'AND'
%precedence 'NOT'
%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

script
  : %empty                     { $$ = []; }
  | statements ';'?
  ;

statements
  : statement                       { $$ = [$statement]; }
  | statements[list] ';' statement  { $list.push($statement); }
  ;

statement: select | insert | update | delete;

select
  : 'SELECT' 'DISTINCT'?[distinct] commas(result)[results] from?[tables] where? group_by? having? order_by? limit?
    {
      $$ = {
        type: 'select', distinct: Boolean($distinct), results: $results, tables: $tables ?? [],
        where: $where, groupBy: $group_by, having: $having, orderBy: $order_by, limit: $limit,
      };
    }
  ;

insert
  : 'INSERT' 'INTO' table parenthesised(commas(own_column))?[columns] rows
    { $$ = { type: 'insert', tables: [$table], columns: $columns, rows: $rows }; }
  ;

update
  : 'UPDATE' table alias? 'SET' commas(assignment)[assignments] where?
    { $$ = { type: 'update', tables: [{ ...$table, alias: $alias }], assignments: $assignments, where: $where }; }
  ;

delete
  : 'DELETE' 'FROM' table alias? where?
    { $$ = { type: 'delete', tables: [{ ...$table, alias: $alias }], where: $where }; }
  ;

result
  : '*'                { $$ = { type: 'all' }; }
  | qualifier '.' '*'  { $$ = { type: 'all', qualifier: $qualifier }; }
  | expression alias?  { $$ = { type: 'result', value: $expression, alias: $alias }; }
  ;

from
  : 'FROM' source          { $$ = [$source]; }
  | from[list] ',' source  { $list.push($source); }
  | from[list] join_kind 'JOIN' source 'ON' expression
    { $list.push({ ...$source, join: $join_kind, on: $expression }); }
  ;

source
  : table alias?           { $$ = { ...$table, alias: $alias }; }
  | '(' select ')' alias   { $$ = { type: 'derived', select: $select, alias: $alias }; }
  ;

join_kind
  : 'INNER'?          { $$ = 'inner'; }
  | 'LEFT' 'OUTER'?   { $$ = 'left'; }
  | 'RIGHT' 'OUTER'?  { $$ = 'right'; }
  ;

where:    'WHERE' expression               { $$ = $2; };
group_by: 'GROUP' 'BY' commas(expression)  { $$ = $3; };
having:   'HAVING' expression              { $$ = $2; };
order_by: 'ORDER' 'BY' commas(ordering)    { $$ = $3; };
limit:    'LIMIT' NUMBER                   { $$ = Number($2); };

ordering
  : expression 'ASC'?  { $$ = { value: $expression, descending: false }; }
  | expression 'DESC'  { $$ = { value: $expression, descending: true }; }
  ;

rows
  : 'VALUES' commas(parenthesised(commas(expression)))  { $$ = $2; }
  | select
  ;

assignment
  : own_column '=' expression  { $$ = { column: $own_column, value: $expression }; }
  ;

expression
  : expression 'OR' expression   { $$ = operation('OR', $1, $3); }
  | expression 'AND' expression  { $$ = operation('AND', $1, $3); }
  | 'NOT' expression             { $$ = operation('NOT', $2); }
  | predicate
  ;

predicate
  : value
  | value comparison value                    { $$ = operation($2, $1, $3); }
  | value 'IS' 'NOT'? 'NULL'                  { $$ = negatedIf($3, operation('IS NULL', $1)); }
  | value 'NOT'? 'LIKE' value                 { $$ = negatedIf($2, operation('LIKE', $1, $4)); }
  | value 'NOT'? 'BETWEEN' value 'AND' value  { $$ = negatedIf($2, operation('BETWEEN', $1, $4, $6)); }
  | value 'NOT'? 'IN' '(' choices ')'         { $$ = negatedIf($2, operation('IN', $1, $choices)); }
  | 'EXISTS' '(' select ')'                   { $$ = operation('EXISTS', $select); }
  ;

comparison: '=' | '<>' | '<' | '<=' | '>' | '>=';

choices: select | commas(expression);

value
  : value '+' value           { $$ = operation('+', $1, $3); }
  | value '-' value           { $$ = operation('-', $1, $3); }
  | value '*' value           { $$ = operation('*', $1, $3); }
  | value '/' value           { $$ = operation('/', $1, $3); }
  | '-' value %prec NEGATION  { $$ = operation('-', $2); }
  | '(' expression ')'        { $$ = $expression; }
  | '(' select ')'            { $$ = $select; }
  | call
  | column
  | NUMBER                    { $$ = { type: 'literal', value: Number($1) }; }
  | STRING                    { $$ = { type: 'literal', value: $1.slice(1, -1).replaceAll("''", "'") }; }
  | 'NULL'                    { $$ = { type: 'literal', value: null }; }
  ;

call
  : function_name '(' '*'? ')'  { $$ = { type: 'call', name: $1, operands: [] }; }
  | function_name '(' 'DISTINCT'? commas(expression) ')'
    { $$ = { type: 'call', name: $1, distinct: Boolean($3), operands: $4 }; }
  ;

column
  : column_name
  | qualifier '.' column_name  { $$ = { ...$column_name, qualifier: $qualifier }; }
  ;

// A rule for each kind of name lets `complete` say which kind can come.
table:         NAME        { $$ = { type: 'table', name: $1 }; };
column_name:   NAME        { $$ = { type: 'column', name: $1, offset: @1.range[0] }; };
own_column:    column_name;
qualifier:     NAME;
function_name: NAME;
alias:         'AS'? NAME  { $$ = $NAME; };

commas(item):        separated1(',', item);
parenthesised(item): '(' item ')'  { $$ = $item; };
