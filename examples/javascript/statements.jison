/* Statements and declarations. */

/* An `else` belongs to the nearest `if`, and a semicolon after `do … while ()` to that loop. */
%precedence SHORT_STATEMENT
%precedence 'else' ';'

%type <ES.Statement> StatementListItem Statement Clause IfStatement IterationStatement TryStatement
%type <ES.Declaration> Declaration
%type <ES.BlockStatement> Block
%type <ES.VariableDeclaration> VariableStatement Variables
%type <ES.VariableDeclarator> VariableDeclaration
%type <'let' | 'const'> LetOrConst
%type <'var' | 'let' | 'const'> VariableKind
%type <ES.VariableDeclaration | ES.Expression> ForInitializer
%type <ES.VariableDeclaration | ES.Pattern> ForInBinding ForBinding
%type <ES.Expression> Condition
%type <ES.Identifier | null> Label
%type <ES.SwitchCase[]> CaseClauses
%type <ES.SwitchCase> CaseClause DefaultClause
%type <ES.CatchClause> Catch

%%

StatementListItem "a statement": Statement | Declaration;

Declaration
  : FunctionDeclaration(Identifier)
  | ClassDeclaration(Identifier)
  | VariableStatement(LetOrConst)
  ;

Statement "a statement"
  : Block
  | VariableStatement('var')
  | IfStatement
  | IterationStatement
  | TryStatement
  | notStartingWith(ObjectLiteral | FunctionExpression | ClassExpression, Expression) Semicolon
    { $$ = { type: 'ExpressionStatement', start: @$.range[0], end: @$.range[1], expression: $1 }; }
  | ';'
    { $$ = { type: 'EmptyStatement', start: @$.range[0], end: @$.range[1] }; }
  | 'continue' Label Semicolon
    { $$ = { type: 'ContinueStatement', start: @$.range[0], end: @$.range[1], label: $Label }; }
  | 'break' Label Semicolon
    { $$ = { type: 'BreakStatement', start: @$.range[0], end: @$.range[1], label: $Label }; }
  | 'return' Semicolon
    { $$ = { type: 'ReturnStatement', start: @$.range[0], end: @$.range[1], argument: null }; }
  | 'return' SAME_LINE Expression Semicolon
    { $$ = { type: 'ReturnStatement', start: @$.range[0], end: @$.range[1], argument: $Expression }; }
  | 'throw' SAME_LINE Expression Semicolon
    { $$ = { type: 'ThrowStatement', start: @$.range[0], end: @$.range[1], argument: $Expression }; }
  | 'with' Condition Statement
    { $$ = { type: 'WithStatement', start: @$.range[0], end: @$.range[1], object: $2, body: $3 }; }
  | 'switch' Condition '{' CaseClauses '}'
    { $$ = { type: 'SwitchStatement', start: @$.range[0], end: @$.range[1], discriminant: $2, cases: $4 }; }
  | Identifier ':' Clause
    { $$ = { type: 'LabeledStatement', start: @$.range[0], end: @$.range[1], body: $Clause, label: $Identifier }; }
  | 'debugger' Semicolon
    { $$ = { type: 'DebuggerStatement', start: @$.range[0], end: @$.range[1] }; }
  ;

/* An empty statement and the head of a `for` need a written semicolon, so they do not use this rule. */
%inline Semicolon: ';' | AUTOMATIC_SEMICOLON;

Label
  : %empty                { $$ = null; }
  | SAME_LINE Identifier  { $$ = $Identifier; }
  ;

Condition
  : '(' Expression ')'  { $$ = $Expression; }
  ;

/* Annex B allows a plain function after a label and in an `if`. */
Clause
  : Statement
  | FunctionDeclaration(Identifier)
    {
      if ($1.generator || $1.async) yyerror('a generator or an async function must be declared in a block');
      $$ = $1;
    }
  ;

Block
  : '{' StatementListItem* '}'  { $$ = { type: 'BlockStatement', start: @$.range[0], end: @$.range[1], body: $2 }; }
  ;

VariableStatement(Kind)
  : Variables(Kind) Semicolon  { $1.end = @$.range[1]; }
  ;

Variables(Kind)
  : Kind separated1(',', VariableDeclaration)
    {
      $$ = variables($Kind, $2, @$.range[0], @$.range[1]);
      if ($$.kind === 'const' && $2.some(lacksValue)) yyerror('a constant needs a value', @2);
    }
  ;

VariableDeclaration
  : Identifier                  { $$ = declarator($1, null, @$.range[1]); }
  | Identifier Initializer      { $$ = declarator($1, $2, @$.range[1]); }
  | BindingPattern Initializer  { $$ = declarator($1, $2, @$.range[1]); }
  ;

%inline LetOrConst: 'let' | 'const';

%inline VariableKind: 'var' | 'let' | 'const';

IfStatement
  : 'if' Condition Clause %prec SHORT_STATEMENT
    { $$ = { type: 'IfStatement', start: @$.range[0], end: @$.range[1], test: $2, consequent: $3, alternate: null }; }
  | 'if' Condition Clause 'else' Clause
    { $$ = { type: 'IfStatement', start: @$.range[0], end: @$.range[1], test: $2, consequent: $3, alternate: $5 }; }
  ;

IterationStatement
  : 'do' Statement 'while' Condition (%empty %prec SHORT_STATEMENT | ';')
    { $$ = { type: 'DoWhileStatement', start: @$.range[0], end: @$.range[1], body: $Statement, test: $Condition }; }
  | 'while' Condition Statement
    { $$ = { type: 'WhileStatement', start: @$.range[0], end: @$.range[1], test: $Condition, body: $Statement }; }
  | 'for' '(' without('in', ForInitializer)?[init] ';' Expression?[test] ';' Expression?[update] ')' Statement
    {
      $$ = {
        type: 'ForStatement', start: @$.range[0], end: @$.range[1],
        init: $init ?? null, test: $test ?? null, update: $update ?? null, body: $Statement,
      };
    }
  | 'for' '(' ForInBinding 'in' Expression ')' Statement
    { $$ = { type: 'ForInStatement', start: @$.range[0], end: @$.range[1], left: $3, right: $5, body: $7 }; }
  | 'for' '(' ForBinding 'of' AssignmentExpression ')' Statement
    {
      $$ = {
        type: 'ForOfStatement', start: @$.range[0], end: @$.range[1],
        await: false, left: $3, right: $5, body: $7,
      };
    }
  | 'for' 'await' '(' ForBinding 'of' AssignmentExpression ')' Statement
    {
      $$ = { type: 'ForOfStatement', start: @$.range[0], end: @$.range[1], await: true, left: $4, right: $6, body: $8 };
    }
  ;

ForInitializer: Expression | Variables(VariableKind);

ForBinding
  : AssignmentTarget
  | VariableKind BindingTarget  { $$ = variables($1, [declarator($2, null, @$.range[1])], @$.range[0], @$.range[1]); }
  ;

/* Annex B allows `for (var key = 0 in object)`. */
ForInBinding
  : ForBinding
  | 'var' Identifier without('in', Initializer)
    { $$ = variables($1, [declarator($2, $3, @$.range[1])], @$.range[0], @$.range[1]); }
  ;

CaseClauses
  : CaseClause*
  | CaseClause* DefaultClause CaseClause*  { $1.push($2); $$ = $1.concat($3); }
  ;

CaseClause
  : 'case' Expression ':' StatementListItem*
    { $$ = { type: 'SwitchCase', start: @$.range[0], end: @$.range[1], consequent: $4, test: $Expression }; }
  ;

DefaultClause
  : 'default' ':' StatementListItem*
    { $$ = { type: 'SwitchCase', start: @$.range[0], end: @$.range[1], consequent: $3, test: null }; }
  ;

TryStatement
  : 'try' Block Catch
    { $$ = { type: 'TryStatement', start: @$.range[0], end: @$.range[1], block: $2, handler: $3, finalizer: null }; }
  | 'try' Block 'finally' Block
    { $$ = { type: 'TryStatement', start: @$.range[0], end: @$.range[1], block: $2, handler: null, finalizer: $4 }; }
  | 'try' Block Catch 'finally' Block
    { $$ = { type: 'TryStatement', start: @$.range[0], end: @$.range[1], block: $2, handler: $3, finalizer: $5 }; }
  ;

Catch
  : 'catch' Block
    { $$ = { type: 'CatchClause', start: @$.range[0], end: @$.range[1], param: null, body: $Block }; }
  | 'catch' '(' BindingTarget ')' Block
    { $$ = { type: 'CatchClause', start: @$.range[0], end: @$.range[1], param: $BindingTarget, body: $Block }; }
  ;
