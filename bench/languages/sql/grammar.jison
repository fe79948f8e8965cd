%lex
%options case-insensitive
%%
[ \t\r\n]+            /* skip */
"ALL"\b               return 'ALL';
"AND"\b               return 'AND';
"AS"\b                return 'AS';
"ASC"\b               return 'ASC';
"BIGINT"\b            return 'BIGINT';
"BOOLEAN"\b           return 'BOOLEAN';
"BY"\b                return 'BY';
"CASE"\b              return 'CASE';
"CHAR"\b              return 'CHAR';
"CREATE"\b            return 'CREATE';
"DATE"\b              return 'DATE';
"DECIMAL"\b           return 'DECIMAL';
"DEFAULT"\b           return 'DEFAULT';
"DELETE"\b            return 'DELETE';
"DESC"\b              return 'DESC';
"DISTINCT"\b          return 'DISTINCT';
"DROP"\b              return 'DROP';
"ELSE"\b              return 'ELSE';
"END"\b               return 'END';
"EXISTS"\b            return 'EXISTS';
"FALSE"\b             return 'FALSE';
"FLOAT"\b             return 'FLOAT';
"FROM"\b              return 'FROM';
"FULL"\b              return 'FULL';
"GROUP"\b             return 'GROUP';
"HAVING"\b            return 'HAVING';
"IF"\b                return 'IF';
"INNER"\b             return 'INNER';
"INSERT"\b            return 'INSERT';
"INTEGER"\b           return 'INTEGER';
"INTO"\b              return 'INTO';
"IS"\b                return 'IS';
"JOIN"\b              return 'JOIN';
"KEY"\b               return 'KEY';
"LEFT"\b              return 'LEFT';
"LIKE"\b              return 'LIKE';
"LIMIT"\b             return 'LIMIT';
"NOT"\b               return 'NOT';
"NULL"\b              return 'NULL';
"OFFSET"\b            return 'OFFSET';
"ON"\b                return 'ON';
"OR"\b                return 'OR';
"ORDER"\b             return 'ORDER';
"PRIMARY"\b           return 'PRIMARY';
"RIGHT"\b             return 'RIGHT';
"SELECT"\b            return 'SELECT';
"SET"\b               return 'SET';
"TABLE"\b             return 'TABLE';
"TEXT"\b              return 'TEXT';
"THEN"\b              return 'THEN';
"TIMESTAMP"\b         return 'TIMESTAMP';
"TRUE"\b              return 'TRUE';
"UNIQUE"\b            return 'UNIQUE';
"UPDATE"\b            return 'UPDATE';
"VALUES"\b            return 'VALUES';
"VARCHAR"\b           return 'VARCHAR';
"WHEN"\b              return 'WHEN';
"WHERE"\b             return 'WHERE';
[a-z_][a-z0-9_]*      return 'NAME';
[0-9]+                return 'NUMERAL';
\'[^']*\'             return 'QUOTED';
"<="|">="|"<>"|[<>]   return 'COMPARISON';
"="                   return '=';
[-+]                  return 'SIGN';
"*"                   return '*';
"("                   return '(';
")"                   return ')';
","                   return ',';
"."                   return '.';
";"                   return ';';
<<EOF>>               return 'EOF';
/lex

%left OR
%left AND
%right NOT
%nonassoc COMPARISON '=' LIKE IS
%left SIGN
%left '*'

%%

document : statements EOF { return $1; } ;

statements
  : statement ';'            { $$ = [$1]; }
  | statements statement ';' { $$ = $1; $$.push($2); }
  ;

statement
  : SELECT quantifier terms FROM source joins where grouping ordering paging
    { $$ = ['select', $2, $3, $5, $6, $7, $8, $9, $10]; }
  | INSERT INTO NAME VALUES '(' terms ')' { $$ = ['insert', $3, $6]; }
  | UPDATE NAME SET terms where           { $$ = ['update', $2, $4, $5]; }
  | DELETE FROM NAME where                { $$ = ['delete', $3, $4]; }
  | CREATE TABLE NAME '(' columns ')'     { $$ = ['create', $3, $5]; }
  | DROP TABLE IF EXISTS NAME             { $$ = ['drop', $5]; }
  ;

quantifier : { $$ = null; } | ALL | DISTINCT ;
source     : NAME AS NAME { $$ = [$1, $3]; } ;
joins      : { $$ = []; } | joins side JOIN source ON term { $$ = $1; $$.push([$2, $4, $6]); } ;
side       : INNER | LEFT | RIGHT | FULL ;
where      : { $$ = null; } | WHERE term { $$ = $2; } ;
grouping   : { $$ = null; } | GROUP BY terms HAVING term { $$ = [$3, $5]; } ;
ordering   : { $$ = null; } | ORDER BY term direction { $$ = [$3, $4]; } ;
direction  : ASC | DESC ;
paging     : { $$ = null; } | LIMIT NUMERAL OFFSET NUMERAL { $$ = [+$2, +$4]; } ;

columns : column { $$ = [$1]; } | columns ',' column { $$ = $1; $$.push($3); } ;
column  : NAME type constraint { $$ = [$1, $2, $3]; } ;
type    : BIGINT | BOOLEAN | CHAR | DATE | DECIMAL | FLOAT | INTEGER | TEXT | TIMESTAMP | VARCHAR ;
constraint : { $$ = null; } | PRIMARY KEY | NOT NULL | UNIQUE | DEFAULT NULL ;

terms : term { $$ = [$1]; } | terms ',' term { $$ = $1; $$.push($3); } ;

term
  : term OR term         { $$ = [$2, $1, $3]; }
  | term AND term        { $$ = [$2, $1, $3]; }
  | NOT term             { $$ = [$1, $2]; }
  | term COMPARISON term { $$ = [$2, $1, $3]; }
  | term '=' term        { $$ = [$2, $1, $3]; }
  | term LIKE term       { $$ = [$2, $1, $3]; }
  | term IS term         { $$ = [$2, $1, $3]; }
  | term SIGN term       { $$ = [$2, $1, $3]; }
  | term '*' term        { $$ = [$2, $1, $3]; }
  | CASE WHEN term THEN term ELSE term END { $$ = [$1, $3, $5, $7]; }
  | '(' term ')'         { $$ = $2; }
  | NAME '.' NAME        { $$ = [$2, $1, $3]; }
  | NUMERAL              { $$ = +$1; }
  | NAME | QUOTED | TRUE | FALSE | NULL
  ;
