/*
 * GraphQL's operations and fragments, to the tree that graphql-js builds. Each node ends with an empty comment, which
 * graphql-positions.mjs replaces with the node's position.
 */
%dialect bison

%lex
WHOLE  -?(0|[1-9][0-9]*)
%%
[ \t\r\n,]+                                 /* skip */
"#"[^\r\n]*                                 /* skip */
"query"|"mutation"|"subscription"           return 'OPERATION';
"fragment"                                  return 'FRAGMENT';
"on"                                        return 'ON';
"true"|"false"                              return 'BOOLEAN';
"null"                                      return 'NULL';
[A-Za-z_][A-Za-z0-9_]*                      return 'WORD';
{WHOLE}                                     return 'INT';
{WHOLE}(\.[0-9]+)?([eE][-+]?[0-9]+)?        return 'FLOAT';
\"([^"\\\r\n]|\\.)*\"                       return 'STRING';
"..."|[!$():=@\[\]{}]                       return yytext;
/lex

%{
const decode = (text) => (text.includes('\\') ? JSON.parse(text) : text.slice(1, -1));
%}

%%

document : definition+ { $$ = { kind: 'Document', definitions: $1 /**/ }; } ;

definition
  : selections
    { $$ = { kind: 'OperationDefinition', operation: 'query', name: undefined, variableDefinitions: [],
             directives: [], selectionSet: $1 /**/ }; }
  | OPERATION name? parameters directive* selections
    { $$ = { kind: 'OperationDefinition', operation: $1, name: $2, variableDefinitions: $3,
             directives: $4, selectionSet: $5 /**/ }; }
  | FRAGMENT fragmentName ON namedType directive* selections
    { $$ = { kind: 'FragmentDefinition', name: $2, typeCondition: $4, directives: $5, selectionSet: $6 /**/ }; }
  ;

parameters : %empty { $$ = []; } | '(' parameter+ ')' { $$ = $2; } ;

parameter
  : variable ':' type fallback? directive*
    { $$ = { kind: 'VariableDefinition', variable: $1, type: $3, defaultValue: $4, directives: $5 /**/ }; }
  ;

fallback : '=' value { $$ = $2; } ;

selections : '{' selection+ '}' { $$ = { kind: 'SelectionSet', selections: $2 /**/ }; } ;

selection
  : name inputs directive* selections?
    { $$ = { kind: 'Field', alias: undefined, name: $1, arguments: $2, directives: $3, selectionSet: $4 /**/ }; }
  | name ':' name inputs directive* selections?
    { $$ = { kind: 'Field', alias: $1, name: $3, arguments: $4, directives: $5, selectionSet: $6 /**/ }; }
  | '...' fragmentName directive*
    { $$ = { kind: 'FragmentSpread', name: $2, directives: $3 /**/ }; }
  | '...' condition? directive* selections
    { $$ = { kind: 'InlineFragment', typeCondition: $2, directives: $3, selectionSet: $4 /**/ }; }
  ;

condition : ON namedType { $$ = $2; } ;

inputs    : %empty { $$ = []; } | '(' input+ ')' { $$ = $2; } ;
input     : name ':' value  { $$ = { kind: 'Argument', name: $1, value: $3 /**/ }; } ;
directive : '@' name inputs { $$ = { kind: 'Directive', name: $2, arguments: $3 /**/ }; } ;

value
  : variable
  | INT             { $$ = { kind: 'IntValue', value: $1 /**/ }; }
  | FLOAT           { $$ = { kind: 'FloatValue', value: $1 /**/ }; }
  | STRING          { $$ = { kind: 'StringValue', value: decode($1), block: false /**/ }; }
  | BOOLEAN         { $$ = { kind: 'BooleanValue', value: $1 === 'true' /**/ }; }
  | NULL            { $$ = { kind: 'NullValue' /**/ }; }
  | enumWord        { $$ = { kind: 'EnumValue', value: $1 /**/ }; }
  | '[' value* ']'  { $$ = { kind: 'ListValue', values: $2 /**/ }; }
  | '{' member* '}' { $$ = { kind: 'ObjectValue', fields: $2 /**/ }; }
  ;

member   : name ':' value { $$ = { kind: 'ObjectField', name: $1, value: $3 /**/ }; } ;
variable : '$' name       { $$ = { kind: 'Variable', name: $2 /**/ }; } ;

type         : nullableType | nullableType '!' { $$ = { kind: 'NonNullType', type: $1 /**/ }; } ;
nullableType : namedType    | '[' type ']'     { $$ = { kind: 'ListType', type: $2 /**/ }; } ;
namedType    : name                            { $$ = { kind: 'NamedType', name: $1 /**/ }; } ;

/* GraphQL reserves no word. */
name
  : WORD    { $$ = { kind: 'Name', value: $1 /**/ }; }
  | keyword { $$ = { kind: 'Name', value: $1 /**/ }; }
  ;

fragmentName : wordButOn { $$ = { kind: 'Name', value: $1 /**/ }; } ;
keyword      : OPERATION | FRAGMENT | ON | BOOLEAN | NULL ;
wordButOn    : WORD | OPERATION | FRAGMENT | BOOLEAN | NULL ;
enumWord     : WORD | OPERATION | FRAGMENT | ON ;
