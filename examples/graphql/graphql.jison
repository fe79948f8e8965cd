/* GraphQL: operations and the schema language, to the tree that graphql-js 16 builds. */
%dialect bison
%options typescript literals locations=tight

%lex
HEX           [0-9a-fA-F]
INTEGER       -?(0|[1-9][0-9]*)
FLOAT         {INTEGER}(\.[0-9]+|(\.[0-9]+)?[eE][+-]?[0-9]+)
SCALAR        [0-9a-cA-CeEfF]{HEX}{3}|[dD][0-7]{HEX}{2}
PAIR          [dD][89abAB]{HEX}{2}\\u[dD][c-fC-F]{HEX}{2}
BRACED        "{"0*({HEX}{1,3}|{SCALAR}|([1-9a-fA-F]|10){HEX}{4})"}"
ESCAPE        \\(["\\/bfnrt]|u({SCALAR}|{PAIR}|{BRACED}))
BLOCK_PIECE   \"{0,2}(\\\"{0,2})*([^"\\]|\\\"\"\")
%%
[ \t\r\n,\ufeff]+                   /* skip */
"#"[^\r\n]*                         /* skip */
[A-Za-z_][A-Za-z0-9_]*              return 'NAME';
{INTEGER}                           return 'INT';
{FLOAT}                             return 'FLOAT';
({INTEGER}|{FLOAT})[0-9A-Za-z_.]    { yyerror('this number is malformed'); return 'error'; }
\"([^"\\\r\n]|{ESCAPE})*\"          return 'STRING';
\"\"\"{BLOCK_PIECE}*\"\"\"          return 'BLOCK_STRING';
\"\"\"                              { yyerror('this block string is not closed'); return 'error'; }
/lex

%token NAME "a name" INT "an integer" FLOAT "a float" STRING "a string" BLOCK_STRING "a block string"

/* GraphQL reserves no word: where one of these cannot be a keyword, it is a name. */
%contextual 'query' 'mutation' 'subscription' 'fragment' 'on' 'true' 'false' 'null'
%contextual 'schema' 'scalar' 'type' 'interface' 'union' 'enum' 'input' 'directive' 'extend' 'implements' 'repeatable'

/* A brace after a type's name opens its body, and not an anonymous query. */
%precedence NO_BODY
%precedence '{'

%include "nodes.jison"
%include "strings.jison"
%include "schema.jison"

%start Document
%type <DocumentNode> Document
%type <DefinitionNode> Definition
%type <OperationType> OperationType
%type <NameNode> Name Alias FragmentName
%type <SelectionSetNode> SelectionSet
%type <SelectionNode> Selection
%type <VariableDefinitionNode> VariableDefinition
%type <VariableNode> Variable
%type <ArgumentNode> Argument
%type <DirectiveNode> Directive
%type <DirectiveNode[]> ConstDirectives
%type <ValueNode> Value DefaultValue
%type <StringValueNode> StringValue Description
%type <ObjectFieldNode> ObjectField
%type <TypeNode> Type
%type <NamedTypeNode | ListTypeNode> NullableType
%type <NamedTypeNode> NamedType TypeCondition
%type <Item[]> Parenthesized

%%

Document
  : Definition+  { $$ = { kind: 'Document', definitions: $1, loc: @$ }; }
  ;

Definition "a definition"
  : SelectionSet
    {
      $$ = {
        kind: 'OperationDefinition', operation: 'query', description: undefined, name: undefined,
        variableDefinitions: [], directives: [], selectionSet: $SelectionSet, loc: @$,
      };
    }
  | Description? OperationType Name? Parenthesized(VariableDefinition)[variables] Directive*[directives] SelectionSet
    {
      $$ = {
        kind: 'OperationDefinition', operation: $OperationType, description: $Description, name: $Name,
        variableDefinitions: $variables, directives: $directives, selectionSet: $SelectionSet, loc: @$,
      };
    }
  | Description? 'fragment' FragmentName TypeCondition Directive*[directives] SelectionSet
    {
      $$ = {
        kind: 'FragmentDefinition', description: $Description, name: $FragmentName, typeCondition: $TypeCondition,
        directives: $directives, selectionSet: $SelectionSet, loc: @$,
      };
    }
  | TypeSystemDefinition
  | TypeSystemExtension
  ;

OperationType: 'query' | 'mutation' | 'subscription';

Description: StringValue;

Name
  : NAME  { $$ = { kind: 'Name', value: $1, loc: @$ }; }
  ;

Parenthesized(Item)
  : %empty         { $$ = []; }
  | '(' Item+ ')'  { $$ = $2; }
  ;

SelectionSet
  : '{' Selection+ '}'  { $$ = { kind: 'SelectionSet', selections: $2, loc: @$ }; }
  ;

Selection "a field"
  : Alias? Name Parenthesized(Argument)[values] Directive*[directives] SelectionSet?
    {
      $$ = {
        kind: 'Field', alias: $Alias, name: $Name, arguments: $values, directives: $directives,
        selectionSet: $SelectionSet, loc: @$,
      };
    }
  | '...' FragmentName Directive*
    { $$ = { kind: 'FragmentSpread', name: $2, directives: $3, loc: @$ }; }
  | '...' TypeCondition? Directive* SelectionSet
    { $$ = { kind: 'InlineFragment', typeCondition: $2, directives: $3, selectionSet: $4, loc: @$ }; }
  ;

%inline Alias: Name ':';

Argument
  : Name ':' Value  { $$ = { kind: 'Argument', name: $Name, value: $Value, loc: @$ }; }
  ;

FragmentName
  : Name  { if ($Name.value === 'on') yyerror('a fragment cannot be named "on"'); }
  ;

TypeCondition
  : 'on' NamedType  { $$ = $NamedType; }
  ;

Value "a value"
  : Variable
  | StringValue
  | INT                   { $$ = { kind: 'IntValue', value: $1, loc: @$ }; }
  | FLOAT                 { $$ = { kind: 'FloatValue', value: $1, loc: @$ }; }
  | 'true'                { $$ = { kind: 'BooleanValue', value: true, loc: @$ }; }
  | 'false'               { $$ = { kind: 'BooleanValue', value: false, loc: @$ }; }
  | 'null'                { $$ = { kind: 'NullValue', loc: @$ }; }
  | NAME                  { $$ = { kind: 'EnumValue', value: $1, loc: @$ }; }
  | '[' Value* ']'        { $$ = { kind: 'ListValue', values: $2, loc: @$ }; }
  | '{' ObjectField* '}'  { $$ = { kind: 'ObjectValue', fields: $2, loc: @$ }; }
  ;

StringValue
  : STRING        { $$ = { kind: 'StringValue', value: stringValue($1), block: false, loc: @$ }; }
  | BLOCK_STRING  { $$ = { kind: 'StringValue', value: blockStringValue($1), block: true, loc: @$ }; }
  ;

ObjectField
  : Name ':' Value  { $$ = { kind: 'ObjectField', name: $Name, value: $Value, loc: @$ }; }
  ;

VariableDefinition
  : Description? Variable ':' Type DefaultValue? ConstDirectives
    {
      $$ = {
        kind: 'VariableDefinition', description: $Description, variable: $Variable, type: $Type,
        defaultValue: $DefaultValue, directives: $ConstDirectives, loc: @$,
      };
    }
  ;

Variable
  : '$' Name  { $$ = { kind: 'Variable', name: $Name, loc: @$ }; }
  ;

/* The specification's [Const] is a value or a directive without variables. */
DefaultValue
  : '=' without(Variable, Value)  { $$ = $Value; }
  ;

ConstDirectives: without(Variable, Directive*);

Directive
  : '@' Name Parenthesized(Argument)  { $$ = { kind: 'Directive', name: $Name, arguments: $3, loc: @$ }; }
  ;

Type "a type"
  : NullableType
  | NullableType '!'  { $$ = { kind: 'NonNullType', type: $1, loc: @$ }; }
  ;

NullableType
  : NamedType
  | '[' Type ']'  { $$ = { kind: 'ListType', type: $Type, loc: @$ }; }
  ;

NamedType
  : Name  { $$ = { kind: 'NamedType', name: $Name, loc: $Name.loc }; }
  ;
