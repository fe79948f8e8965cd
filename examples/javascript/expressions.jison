/* Expressions. */

%left '||'
%left '&&'
%left '|'
%left '^'
%left '&'
%left '==' '!=' '===' '!=='
%left '<' '>' '<=' '>=' 'instanceof' 'in'
%left '<<' '>>' '>>>'
%left '+' '-'
%left '*' '/' '%'
%right '**'

/* After `let`, these go on with a declaration. */
%precedence 'let'
%precedence '[' 'of'

%type <ES.Identifier> Identifier IdentifierName
%type <ES.PrivateIdentifier> PrivateIdentifier
%type <ES.Identifier | ES.PrivateIdentifier> MemberName
%type <string> SoftKeyword ReservedWord
%type <ES.Literal> Literal NumericLiteral StringLiteral
%type <ES.TemplateLiteral> TemplateLiteral TemplateSpans
%type <(Item | null)[]> Elements
%type <ES.Property | ES.SpreadElement> PropertyDefinition
%type <(ES.Property | ES.SpreadElement)[]> PropertyDefinitionList
%type <ES.SpreadElement> SpreadElement
%type <ES.Expression | ES.SpreadElement> Argument
%type <(ES.Expression | ES.SpreadElement)[]> Arguments
%type <ES.Super> Super
%type <ES.MemberExpression> Access
%type <ES.CallExpression> Call
%type <ES.TaggedTemplateExpression> Tagged
%type <ES.MemberExpression | ES.CallExpression> OptionalExpression
%type <ES.UnaryOperator> UnaryOperator
%type <ES.BinaryOperator> BinaryOperator
%type <ES.LogicalOperator> LogicalOperator
%type <ES.AssignmentOperator> AssignmentOperator
%type <ES.Expression[]> ExpressionList
%type <ES.Expression> PrimaryExpression ArrayLiteral ObjectLiteral PropertyName Initializer Subscript
%type <ES.Expression> MemberExpression NewExpression CallExpression Chainable LeftHandSideExpression
%type <ES.Expression> UpdateExpression UnaryExpression BinaryExpression LogicalExpression CoalesceExpression
%type <ES.Expression> ShortCircuitExpression AssignmentExpression YieldExpression Expression

%%

Identifier "a name"
  : NAME          { $$ = { type: 'Identifier', start: @$.range[0], end: @$.range[1], name: $1 }; }
  | SoftKeyword   { $$ = { type: 'Identifier', start: @$.range[0], end: @$.range[1], name: $1 }; }
  | ESCAPED_NAME  { $$ = { type: 'Identifier', start: @$.range[0], end: @$.range[1], name: unescaped($1) }; }
  ;

/* Where one of these can be a keyword it can be a name too, as in `let = 1` and `{ get: 1 }`. The next token tells. */
SoftKeyword: 'async' | 'get' | 'let' | 'of' | 'set' | 'static';

IdentifierName "a name"
  : Identifier
  | with('in', ReservedWord)  { $$ = { type: 'Identifier', start: @$.range[0], end: @$.range[1], name: $1 }; }
  ;

ReservedWord
  : 'break' | 'case' | 'catch' | 'class' | 'const' | 'continue' | 'debugger' | 'default' | 'delete' | 'do' | 'else'
  | 'enum' | 'export' | 'extends' | 'false' | 'finally' | 'for' | 'function' | 'if' | 'import' | 'in' | 'instanceof'
  | 'new' | 'null' | 'return' | 'super' | 'switch' | 'this' | 'throw' | 'true' | 'try' | 'typeof' | 'var' | 'void'
  | 'while' | 'with'
  ;

PrivateIdentifier
  : PRIVATE_NAME
    { $$ = { type: 'PrivateIdentifier', start: @$.range[0], end: @$.range[1], name: unescaped($1.slice(1)) }; }
  ;

PrimaryExpression
  : Identifier
  | Literal
  | ArrayLiteral
  | ObjectLiteral
  | FunctionExpression
  | ClassExpression
  | 'this'  { $$ = { type: 'ThisExpression', start: @$.range[0], end: @$.range[1] }; }
  | TemplateLiteral
    {
      if ($1.quasis.some(isMalformed)) yyerror('only a tagged template can have a malformed escape');
      $$ = $1;
    }
  | '(' Expression ')'  { yy.covers.parenthesized.add($Expression); $$ = $Expression; }
  ;

Literal
  : NumericLiteral
  | StringLiteral
  | REGEX    { $$ = regexLiteral($1, @$.range[0]); }
  | 'null'   { $$ = literal(null, $1, @$.range[0]); }
  | 'true'   { $$ = literal(true, $1, @$.range[0]); }
  | 'false'  { $$ = literal(false, $1, @$.range[0]); }
  ;

NumericLiteral
  : NUMBER        { $$ = literal(numberOf($1), $1, @$.range[0]); }
  | LEGACY_OCTAL  { $$ = literal(parseInt($1, 8), $1, @$.range[0]); }
  | BIGINT        { $$ = bigintLiteral($1, @$.range[0]); }
  ;

StringLiteral
  : STRING  { $$ = literal(unescaped($1.slice(1, -1)), $1, @$.range[0]); }
  ;

TemplateLiteral
  : TEMPLATE  { $$ = template(templateElement($1, @$.range[0], true), @$.range[0], @$.range[1]); }
  | TemplateSpans Expression TEMPLATE_TAIL
    {
      $1.expressions.push($Expression);
      $1.quasis.push(templateElement($3, @3.range[0], true));
      $1.end = @$.range[1];
    }
  ;

TemplateSpans
  : TEMPLATE_HEAD  { $$ = template(templateElement($1, @$.range[0], false), @$.range[0], @$.range[1]); }
  | TemplateSpans Expression TEMPLATE_MIDDLE
    {
      $1.expressions.push($Expression);
      $1.quasis.push(templateElement($3, @3.range[0], false));
    }
  ;

ArrayLiteral
  : '[' Elements(Argument) ']'
    {
      $$ = { type: 'ArrayExpression', start: @$.range[0], end: @$.range[1], elements: $Elements };
      yy.covers.noteComma($Elements[$Elements.length - 1]);
    }
  | '[' Elements(Argument) Argument ']'
    {
      $Elements.push($Argument);
      $$ = { type: 'ArrayExpression', start: @$.range[0], end: @$.range[1], elements: $Elements };
    }
  ;

/* Items and holes, each with its comma. */
Elements(Item)
  : %empty                   { $$ = []; }
  | Elements(Item) Item ','  { $1.push($Item); }
  | Elements(Item) ','       { $1.push(null); }
  ;

ObjectLiteral
  : '{' '}'  { $$ = { type: 'ObjectExpression', start: @$.range[0], end: @$.range[1], properties: [] }; }
  | '{' PropertyDefinitionList[properties] ','?[comma] '}'
    {
      $$ = { type: 'ObjectExpression', start: @$.range[0], end: @$.range[1], properties: $properties };
      if ($comma) yy.covers.noteComma($properties[$properties.length - 1]);
    }
  ;

PropertyDefinitionList
  : PropertyDefinition                             { $$ = [$1]; }
  | PropertyDefinitionList ',' PropertyDefinition  { $1.push($3); }
  ;

PropertyDefinition "a property"
  : PropertyName ':' AssignmentExpression  { $$ = property($1, $3, false, @$.range[0], @$.range[1]); }
  | Identifier                             { $$ = property($1, { ...$1 }, true, @$.range[0], @$.range[1]); }
  | Identifier Initializer
    {
      $$ = property($1, assignment({ ...$1 }, '=', $2, @$.range[0], @$.range[1]), true, @$.range[0], @$.range[1]);
      yy.covers.initializers.set($$, @Initializer);
    }
  | MethodDefinition(PropertyName)  { $$ = methodProperty($1); }
  | SpreadElement
  ;

/* Only a computed name's node starts after the rule does. */
PropertyName
  : IdentifierName
  | StringLiteral
  | NumericLiteral
  | '[' AssignmentExpression ']'  { $$ = $2; }
  ;

Initializer
  : '=' AssignmentExpression  { $$ = $2; }
  ;

SpreadElement
  : '...' AssignmentExpression  { $$ = { type: 'SpreadElement', start: @$.range[0], end: @$.range[1], argument: $2 }; }
  ;

Argument "an expression": AssignmentExpression | SpreadElement;

Arguments
  : '(' ')'                                             { $$ = []; }
  | '(' with('in', separated1(',', Argument)) ','? ')'  { $$ = $2; }
  ;

MemberName: IdentifierName | PrivateIdentifier;

Subscript
  : '[' with('in', Expression) ']'  { $$ = $Expression; }
  ;

Access(Object)
  : Object '.' MemberName  { $$ = member($Object, $MemberName, false, false, @$.range[0], @$.range[1]); }
  | Object Subscript       { $$ = member($Object, $Subscript, true, false, @$.range[0], @$.range[1]); }
  ;

Call(Callee)
  : Callee Arguments  { $$ = call($Callee, $Arguments, false, @$.range[0], @$.range[1]); }
  ;

Tagged(Tag)
  : Tag with('in', TemplateLiteral)
    { $$ = { type: 'TaggedTemplateExpression', start: @$.range[0], end: @$.range[1], tag: $1, quasi: $2 }; }
  ;

Super
  : 'super'  { $$ = { type: 'Super', start: @$.range[0], end: @$.range[1] }; }
  ;

MemberExpression
  : with('in', PrimaryExpression)
  | Access(MemberExpression)
  | Access(Super)
  | Tagged(MemberExpression)
  | 'new' '.' 'target'   { $$ = metaProperty($1, $3, @$.range[0], @$.range[1]); }
  | 'import' '.' 'meta'  { $$ = metaProperty($1, $3, @$.range[0], @$.range[1]); }
  | 'new' MemberExpression Arguments
    { $$ = { type: 'NewExpression', start: @$.range[0], end: @$.range[1], callee: $2, arguments: $3 }; }
  ;

NewExpression
  : 'new' (MemberExpression | NewExpression)
    { $$ = { type: 'NewExpression', start: @$.range[0], end: @$.range[1], callee: $2, arguments: [] }; }
  ;

CallExpression
  : Call(MemberExpression)
  | Call(CallExpression)
  | Call(Super)
  | Access(CallExpression)
  | Tagged(CallExpression)
  | 'import' '(' with('in', AssignmentExpression) ')'
    { $$ = { type: 'ImportExpression', start: @$.range[0], end: @$.range[1], source: $3 } as ES.ImportExpression; }
  ;

OptionalExpression
  : Chainable '?.' MemberName  { $$ = member($1, $3, false, true, @$.range[0], @$.range[1]); }
  | Chainable '?.' Subscript   { $$ = member($1, $3, true, true, @$.range[0], @$.range[1]); }
  | Chainable '?.' Arguments   { $$ = call($1, $3, true, @$.range[0], @$.range[1]); }
  | Access(OptionalExpression)
  | Call(OptionalExpression)
  ;

Chainable: MemberExpression | CallExpression | OptionalExpression;

LeftHandSideExpression
  : MemberExpression
  | NewExpression
  | CallExpression
  | OptionalExpression  { $$ = { type: 'ChainExpression', start: @$.range[0], end: @$.range[1], expression: $1 }; }
  ;

UpdateExpression
  : LeftHandSideExpression
  | SimpleTarget UPDATE  { $$ = update($2, $1, false, @$.range[0], @$.range[1]); }
  | (UPDATE | LEADING_UPDATE) UnaryExpression
    {
      if (!isSimpleTarget($2)) yyerror('this cannot be assigned to', @2);
      $$ = update($1, $2, true, @$.range[0], @$.range[1]);
    }
  ;

UnaryExpression "an expression"
  : UpdateExpression
  | UnaryOperator UnaryExpression
    {
      $$ = { type: 'UnaryExpression', start: @$.range[0], end: @$.range[1], operator: $1, prefix: true, argument: $2 };
    }
  | 'await' UnaryExpression
    { $$ = { type: 'AwaitExpression', start: @$.range[0], end: @$.range[1], argument: $2 }; }
  ;

UnaryOperator: 'delete' | 'void' | 'typeof' | '+' | '-' | '~' | '!';

BinaryExpression "an expression"
  : UnaryExpression
  | BinaryExpression BinaryOperator BinaryExpression  { $$ = binary($1, $2, $3, @$.range[0], @$.range[1]); }
  | UpdateExpression '**' BinaryExpression            { $$ = binary($1, $2, $3, @$.range[0], @$.range[1]); }
  | PrivateIdentifier 'in' BinaryExpression           { $$ = binary($1, $2, $3, @$.range[0], @$.range[1]); }
  ;

%inline BinaryOperator
  : '|' | '^' | '&' | '==' | '!=' | '===' | '!==' | '<' | '>' | '<=' | '>=' | 'instanceof' | 'in'
  | '<<' | '>>' | '>>>' | '+' | '-' | '*' | '/' | '%'
  ;

LogicalExpression
  : BinaryExpression
  | LogicalExpression LogicalOperator LogicalExpression  { $$ = logical($1, $2, $3, @$.range[0], @$.range[1]); }
  ;

%inline LogicalOperator: '&&' | '||';

/* `??` does not mix with `&&` and `||`. */
CoalesceExpression
  : BinaryExpression '??' BinaryExpression    { $$ = logical($1, $2, $3, @$.range[0], @$.range[1]); }
  | CoalesceExpression '??' BinaryExpression  { $$ = logical($1, $2, $3, @$.range[0], @$.range[1]); }
  ;

%inline ShortCircuitExpression: LogicalExpression | CoalesceExpression;

AssignmentExpression "an expression"
  : ShortCircuitExpression
  | ShortCircuitExpression '?' with('in', AssignmentExpression) ':' AssignmentExpression
    {
      $$ = {
        type: 'ConditionalExpression', start: @$.range[0], end: @$.range[1],
        test: $1, consequent: $3, alternate: $5,
      };
    }
  | AssignmentTarget '=' AssignmentExpression             { $$ = assignment($1, $2, $3, @$.range[0], @$.range[1]); }
  | SimpleTarget AssignmentOperator AssignmentExpression  { $$ = assignment($1, $2, $3, @$.range[0], @$.range[1]); }
  | ArrowFunction
  | YieldExpression
  ;

AssignmentOperator
  : '*=' | '/=' | '%=' | '+=' | '-=' | '<<=' | '>>=' | '>>>=' | '&=' | '^=' | '|=' | '**=' | '&&=' | '||=' | '??='
  ;

YieldExpression
  : 'yield'
    { $$ = { type: 'YieldExpression', start: @$.range[0], end: @$.range[1], delegate: false, argument: null }; }
  | 'yield' SAME_LINE AssignmentExpression
    { $$ = { type: 'YieldExpression', start: @$.range[0], end: @$.range[1], delegate: false, argument: $3 }; }
  | 'yield' SAME_LINE '*' AssignmentExpression
    { $$ = { type: 'YieldExpression', start: @$.range[0], end: @$.range[1], delegate: true, argument: $4 }; }
  ;

Expression "an expression"
  : AssignmentExpression
  | ExpressionList  { $$ = { type: 'SequenceExpression', start: @$.range[0], end: @$.range[1], expressions: $1 }; }
  ;

ExpressionList
  : AssignmentExpression ',' AssignmentExpression  { $$ = [$1, $3]; }
  | ExpressionList ',' AssignmentExpression        { $1.push($3); }
  ;
