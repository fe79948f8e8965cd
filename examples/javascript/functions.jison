/* Functions and classes. */

%type <ES.FunctionExpression> Function FunctionExpression Callable PlainCallable Generator AsyncCallable AsyncGenerator
%type <ES.FunctionDeclaration> FunctionDeclaration
%type <ES.Pattern[]> FormalParameters ArrowParameters
%type <ES.BlockStatement> FunctionBody
%type <ES.ArrowFunctionExpression> ArrowFunction
%type <ES.BlockStatement | ES.Expression> ConciseBody AsyncConciseBody ArrowBody
%type <Cover[]> CoveredParameters
%type <ES.MethodDefinition> MethodDefinition
%type <ES.ClassExpression> ClassExpression
%type <ES.ClassDeclaration> ClassDeclaration
%type <ES.Expression | null> ClassHeritage
%type <ES.ClassBody> ClassBody
%type <ES.ClassBody['body']> ClassElementList
%type <ES.ClassBody['body'][number]> ClassElement
%type <ES.PropertyDefinition> FieldDefinition
%type <ES.Expression | ES.PrivateIdentifier> ClassElementName

%%

/* Parameters and a body. Its node is a method's value as it is; `Function` adds the name and moves the start. */
Callable
  : '(' FormalParameters ')' FunctionBody
    {
      $$ = {
        type: 'FunctionExpression', start: @$.range[0], end: @$.range[1],
        id: null, expression: false, generator: false, async: false, params: $FormalParameters, body: $FunctionBody,
      };
    }
  ;

PlainCallable:  without('yield' | 'await', Callable);
Generator:      with('yield', without('await', Callable))  { $1.generator = true; };
AsyncCallable:  with('await', without('yield', Callable))  { $1.async = true; };
AsyncGenerator: with('yield' | 'await', Callable)          { $1.async = $1.generator = true; };

FormalParameters
  : %empty                                                          { $$ = []; }
  | separated1(',', BindingElement) ','?
  | BindingRest(BindingTarget)                                      { $$ = [$1]; }
  | separated1(',', BindingElement) ',' BindingRest(BindingTarget)  { $1.push($3); }
  ;

FunctionBody
  : Block  { withDirectives($1.body); }
  ;

Function(Name)
  : 'function' Name PlainCallable                         { $$ = $3; $$.id = $Name ?? null; $$.start = @$.range[0]; }
  | 'function' '*' Name Generator                         { $$ = $4; $$.id = $Name ?? null; $$.start = @$.range[0]; }
  | 'async' SAME_LINE 'function' Name AsyncCallable       { $$ = $5; $$.id = $Name ?? null; $$.start = @$.range[0]; }
  | 'async' SAME_LINE 'function' '*' Name AsyncGenerator  { $$ = $6; $$.id = $Name ?? null; $$.start = @$.range[0]; }
  ;

FunctionExpression: Function(Identifier?);

/* Only `export default` leaves the name out. */
FunctionDeclaration(Name)
  : Function(Name)  { $$ = Object.assign($1, { type: 'FunctionDeclaration' }) as ES.Node as ES.FunctionDeclaration; }
  ;

ArrowFunction
  : ArrowParameters ARROW ConciseBody                       { $$ = arrow($1, $3, false, @$.range[0], @$.range[1]); }
  | 'async' SAME_LINE Identifier ARROW AsyncConciseBody     { $$ = arrow([$3], $5, true, @$.range[0], @$.range[1]); }
  | MemberExpression[head] Arguments ARROW AsyncConciseBody
    {
      const isAsync = $head.type === 'Identifier' && $head.name === 'async' && @head.range[1] - @head.range[0] === 5;
      if (!isAsync || @head.last_line < @Arguments.first_line) yyerror('a call cannot come before "=>"', @ARROW);
      if (!yy.covers.areElements($Arguments, true)) yyerror('these cannot be parameters', @Arguments);
      $$ = arrow(yy.covers.toPatterns($Arguments), $4, true, @$.range[0], @$.range[1]);
    }
  ;

ArrowParameters
  : Identifier  { $$ = [$1]; }
  | '(' ')'     { $$ = []; }
  | with('in', CoveredParameters)
    {
      if (!yy.covers.areElements($1, true)) yyerror('these cannot be parameters');
      $$ = yy.covers.toPatterns($1);
    }
  ;

CoveredParameters
  : '(' Expression ')'                                           { $$ = yy.covers.itemsOf($2); }
  | '(' AssignmentExpression ',' ')'                             { $$ = [$2]; }
  | '(' ExpressionList ',' ')'                                   { $$ = $2; }
  | '(' BindingRest(BindingTarget) ')'                           { $$ = [$2]; }
  | '(' AssignmentExpression ',' BindingRest(BindingTarget) ')'  { $$ = [$2, $4]; }
  | '(' ExpressionList ',' BindingRest(BindingTarget) ')'        { $$ = [...$2, $4]; }
  ;

ConciseBody:      without('yield' | 'await', ArrowBody);
AsyncConciseBody: with('await', without('yield', ArrowBody));

ArrowBody
  : with('in', FunctionBody)
  | notStartingWith(ObjectLiteral, AssignmentExpression)
  ;

MethodDefinition(Key)
  : Key PlainCallable                         { $$ = method('method', $Key, @Key.range[0], $2, @$.range[0]); }
  | '*' Key Generator                         { $$ = method('method', $Key, @Key.range[0], $3, @$.range[0]); }
  | 'async' SAME_LINE Key AsyncCallable       { $$ = method('method', $Key, @Key.range[0], $4, @$.range[0]); }
  | 'async' SAME_LINE '*' Key AsyncGenerator  { $$ = method('method', $Key, @Key.range[0], $5, @$.range[0]); }
  | 'get' Key PlainCallable
    {
      if ($3.params.length > 0) yyerror('a getter has no parameters', @Key);
      $$ = method($1, $Key, @Key.range[0], $3, @$.range[0]);
    }
  | 'set' Key PlainCallable
    {
      if ($3.params.length !== 1 || $3.params[0].type === 'RestElement') yyerror('a setter has one parameter', @Key);
      $$ = method($1, $Key, @Key.range[0], $3, @$.range[0]);
    }
  ;

ClassExpression
  : 'class' Identifier? ClassHeritage ClassBody
    {
      $$ = { type: 'ClassExpression', start: @$.range[0], end: @$.range[1], id: $2 ?? null, superClass: $3, body: $4 };
    }
  ;

ClassDeclaration(Name)
  : 'class' Name ClassHeritage ClassBody
    {
      const id = ($Name ?? null) as ES.Identifier;
      $$ = { type: 'ClassDeclaration', start: @$.range[0], end: @$.range[1], id, superClass: $3, body: $4 };
    }
  ;

ClassHeritage
  : %empty                            { $$ = null; }
  | 'extends' LeftHandSideExpression  { $$ = $2; }
  ;

ClassBody
  : '{' ClassElementList '}'  { $$ = { type: 'ClassBody', start: @$.range[0], end: @$.range[1], body: $2 }; }
  ;

ClassElementList
  : %empty                         { $$ = []; }
  | ClassElementList ClassElement  { $1.push($2); }
  | ClassElementList ';'
  ;

ClassElement "a class member"
  : MethodDefinition(ClassElementName)
    {
      if (isConstructorKey($1)) $1.kind = 'constructor';
      $$ = $1;
    }
  | FieldDefinition
  | 'static' (MethodDefinition(ClassElementName) | FieldDefinition)
    {
      $2.static = true;
      $2.start = @$.range[0];
      $$ = $2;
    }
  | 'static' without('yield' | 'await', Block)
    { $$ = { type: 'StaticBlock', start: @$.range[0], end: @$.range[1], body: $Block.body }; }
  ;

FieldDefinition
  : ClassElementName[key] without('yield' | 'await', Initializer)? Semicolon
    {
      $$ = {
        type: 'PropertyDefinition', start: @$.range[0], end: @$.range[1],
        static: false, computed: $key.start > @key.range[0], key: $key, value: $Initializer ?? null,
      };
    }
  ;

ClassElementName: PropertyName | PrivateIdentifier;
