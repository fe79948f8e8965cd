import type { Dialect } from '../dialect';
import type { Action, Grammar, Production, ProductionId, Reference } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import { functionHead, type Style, switchOn } from './action-function';
import { hasFunction, isVariable, needsBlock, wordsIn } from './code-facts';
import { seesLastValue } from './gho-actions';
import { topLevelOf } from './module-syntax';
import { declaredNames } from './outline';
import type { ActionPlan } from './plan-actions';
import { type Edit, excerpt, type Text } from './text';
import { isWorthChecking, TypedScope } from './typed-actions';
import type { Typing } from './typing';

/** Words in an action that stand for statements or calls, by the kind of recovery that the dialect has. */
const MACROS: Record<Dialect['recovery'], Record<string, string>> = {
  jison: {},
  gho: {
    yyerror: 'yy.parser.yyError',
    yyerrok: 'yy.parser.yyErrOk()',
    yyclearin: 'yy.parser.yyClearIn()',
    YYRECOVERING: 'yy.parser.yyRecovering()',
  },
  yacc: {
    YYERROR: 'return yyrun',
    yyerror: 'yyruntime.yyerror.bind(null, yyrun, yyval._$)',
    yyerrok: 'yyrun.recovering = 0',
    yyclearin: 'yyrun.symbol = 0',
    YYRECOVERING: '(() => !!yyrun.recovering)',
    yynerrs: 'yyrun.errorCount',
  },
};

/** Variables that an action function declares if its actions mention them. */
const VARIABLES: Record<string, string> = {
  yytext: 'yyrun.yytext',
  yyleng: 'yyrun.yyleng',
  yylineno: 'yyrun.yylineno',
  _$: 'yylstack.slice(0, yysp + 1)',
};
const GHO_VARIABLES: Record<string, string> = {
  yyloc: 'yyrun.yyloc',
  yyparser: 'yy.parser',
  yylexer: 'yy.lexer',
  yyrulelength: 'yyruntime.lengths[yystate]',
};

/** These take time to make, so they are made where they are used. */
const GHO_STACKS: [string, string][] = [
  ['yysstack', 'yyruntime.stateStack(yyrun)'],
  ['yystack', 'yyruntime.symbolStack(yyruntime.stateStack(yyrun))'],
];

/** The recovery macros that the actions use, less any that the grammar defines for itself. */
export function recoveryMacros(grammar: Grammar, dialect: Dialect, plan: ActionPlan): Map<string, string> {
  const mentioned = Object.entries(MACROS[dialect.recovery]).filter(([word]) => plan.words.has(word));
  const own = mentioned.length ? topLevelOf(grammar).flatMap(declaredNames) : [];
  return new Map(mentioned.filter(([word]) => !own.includes(word)));
}

function macroEdits({ tokens }: Code, macros: Map<string, string>): Edit[] {
  const edits: Edit[] = [];
  tokens.forEach(({ text, start }, index) => {
    const replacement = macros.get(text);
    if (!replacement || !isVariable(tokens, index)) return;
    // A statement macro may be written as a call.
    const isFunction = text === 'yyerror' || replacement.startsWith('(() =>');
    const isCalled = !isFunction && tokens[index + 1]?.text === '(' && tokens[index + 2]?.text === ')';
    edits.push({ start, end: isCalled ? tokens[index + 2].start + 1 : start + text.length, text: replacement });
  });
  return edits;
}

function stackIndex(depth: number): string {
  return depth === 0 ? 'yysp' : depth > 0 ? `yysp - ${depth}` : `yysp + ${-depth}`;
}

function referenceText({ kind, depth, symbol }: Reference, { lhs, rhs }: Production): string {
  if (kind === 'symbol-id') return `${symbol ?? lhs}`;
  if (kind === 'stack-index') return `(${stackIndex(depth === 'result' ? rhs.length - 1 : depth)})`;
  if (depth === 'result') return kind === 'value' ? 'yyval.$' : 'yyval._$';
  // Above the top of the stack lies what earlier reductions left behind.
  if (depth < 0) return `[][0]`;
  return `${kind === 'value' ? 'yyvstack' : 'yylstack'}[${stackIndex(depth)}]`;
}

function actionStatements({ code, expression }: Action, edits: Edit[], macros: Map<string, string>): Text {
  const edited = excerpt(code, [...edits, ...macroEdits(code, macros)]);
  return expression ? ['yyval.$ = ', edited, '\n'] : [edited, '\n'];
}

function actionBody(production: Production, macros: Map<string, string>): Text {
  const action = production.action as Action;
  const { code, references } = action;
  // The stack changes after the action, so a function that it makes must see copies.
  const copies = hasFunction(code) ? new Map<string, string>() : undefined;
  const edits = references.map((reference): Edit => {
    const { start, end, kind, depth } = reference;
    const text = referenceText(reference, production);
    if (!copies || depth === 'result' || (kind !== 'value' && kind !== 'location')) return { start, end, text };
    const name = `yy${kind}${depth < 0 ? 'Above' : depth}`;
    copies.set(name, text);
    return { start, end, text: name };
  });
  const statements = actionStatements(action, edits, macros);
  const declarations = [...(copies ?? [])].map(([name, value]) => `var ${name} = ${value}; `);
  return [declarations, needsBlock(code) ? ['{ ', statements, '}'] : statements];
}

function typedBody(grammar: Grammar, production: Production, macros: Map<string, string>, typing: Typing): Text {
  const { action } = production;
  const scope = new TypedScope(production, typing, (depth) => `yyvstack[${stackIndex(depth)}]`);
  const edits = (action?.references ?? []).map((reference) => ({
    ...reference,
    text: scope.variableFor(reference) ?? referenceText(reference, production),
  }));
  return scope.around(action ? actionStatements(action, edits, macros) : '', grammar);
}

function actionFunction(
  grammar: Grammar,
  dialect: Dialect,
  ids: ProductionId[],
  macros: Map<string, string>,
  style: Style,
): Text {
  const { actionPrelude, parameters, productions } = grammar;
  const { typing } = style;
  const cases = ids.map((id) => ({
    id,
    body: [
      seesLastValue(productions[id], dialect) ? 'yyval.$ = yyrun.lastValue;\n' : '',
      typing ? typedBody(grammar, productions[id], macros, typing) : actionBody(productions[id], macros),
    ],
  }));
  const words = wordsIn([...actionPrelude, ...ids.flatMap((id) => productions[id].action?.code ?? [])]);
  const variables = [
    ...Object.entries(VARIABLES),
    ...(dialect.ghoInterface ? Object.entries(GHO_VARIABLES) : []),
    ...parameters.map(({ name }, index) => [name, `yyrun.parameters[${index}]`]),
  ].filter(([name]) => words.has(name));
  // References are not rewritten in the prelude, where jison has the whole stack under this name.
  if (wordsIn(actionPrelude).has('$$')) variables.push(['$$', 'yyvstack.slice(0, yysp + 1)']);
  const signature = {
    parameters: ['yystate', 'yyvstack', 'yysp', 'yy', 'yylstack', 'yyrun'],
    variables: [['yyval', 'this'], ...variables],
    result: typing?.outcome,
  };
  return [
    functionHead(signature, style),
    actionPrelude.map((code) => [excerpt(code, macroEdits(code, macros)), '\n;']),
    switchOn('yystate', cases, style),
    '}',
  ];
}

/** An array of the functions that hold the grammar's actions. */
export function parserActions(grammar: Grammar, dialect: Dialect, plan: ActionPlan, style: Style): Text {
  const macros = new Map([
    ['YYACCEPT', 'return true'],
    ['YYABORT', 'return false'],
    ...(dialect.ghoInterface ? GHO_STACKS : []),
    ...recoveryMacros(grammar, dialect, plan),
  ]);
  const functions = plan.parts.map((ids) => actionFunction(grammar, dialect, ids, macros, style));
  return ['[', functions.map((text, index) => [index ? ', ' : '', text]), ']'];
}

/** A function that is never called, so that the compiler also checks the rules that only pass a value on. */
export function unrunActions(grammar: Grammar, dialect: Dialect, plan: ActionPlan, typing: Typing): Text {
  const run = new Set([0, ...plan.parts.flat()]);
  const ids = grammar.productions.flatMap((production, id) =>
    !run.has(id) && isWorthChecking(production, typing) ? id : [],
  );
  if (!ids.length) return '';
  return [
    '// Never called: these rules only pass a value on, and are here for their types to be checked.\nvoid ',
    actionFunction({ ...grammar, actionPrelude: [] }, dialect, ids, new Map(), { typing, distinct: true }),
    ';\n',
  ];
}
