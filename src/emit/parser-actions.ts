import type { Dialect } from '../dialect';
import type { Action, Grammar, Production, ProductionId, Reference } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import { hasFunction, hoistedNames, isVariable, needsBlock, wordsIn } from './code-facts';
import type { ActionPlan } from './plan-actions';
import { type Edit, excerpt, plain, type Text } from './text';

/** Words in an action that stand for statements or calls, by the kind of recovery that the dialect has. */
const MACROS: Record<Dialect['recovery'], Record<string, string>> = {
  jison: {},
  gho: {
    yyerror: 'yy.parser.yyError',
    yyerrok: 'yy.parser.yyErrOk()',
    yyclearin: 'yy.parser.yyClearIn()',
    YYRECOVERING: 'yy.parser.yyRecovering',
  },
  yacc: {
    YYERROR: 'return yyrun',
    yyerror: 'yyruntime.yyerror.bind(null, yyrun, yyval._$)',
    yyerrok: 'yyrun.recovering = 0',
    yyclearin: 'yyrun.symbol = yyrun.deferred = 0',
    YYRECOVERING: '(() => !!yyrun.recovering)',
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

/** The recovery macros that the actions use, less any that the grammar defines for itself. */
export function recoveryMacros(grammar: Grammar, dialect: Dialect, plan: ActionPlan): Map<string, string> {
  const mentioned = Object.entries(MACROS[dialect.recovery]).filter(([word]) => plan.words.has(word));
  const own = mentioned.length ? [...grammar.prologue, ...grammar.epilogue].map(hoistedNames) : [];
  return new Map(mentioned.filter(([word]) => !own.some((names) => names.has(word))));
}

function macroEdits({ tokens }: Code, macros: Map<string, string>): Edit[] {
  const edits: Edit[] = [];
  tokens.forEach(({ text, start }, index) => {
    const replacement = macros.get(text);
    if (!replacement || !isVariable(tokens, index)) return;
    // A statement macro may be written as a call.
    const isCalled =
      !/^(yyerror|YYRECOVERING)$/.test(text) && tokens[index + 1]?.text === '(' && tokens[index + 2]?.text === ')';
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

function actionBody(production: Production, macros: Map<string, string>): Text {
  const { code, references, expression } = production.action as Action;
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
  const edited = excerpt(code, [...edits, ...macroEdits(code, macros)]);
  const statements = expression ? ['yyval.$ = ', edited, '\n'] : [edited, '\n'];
  const declarations = [...(copies ?? [])].map(([name, value]) => `let ${name} = ${value}; `);
  return declarations.length || needsBlock(code) ? ['{ ', declarations, statements, '}'] : statements;
}

function actionFunction(grammar: Grammar, dialect: Dialect, ids: ProductionId[], macros: Map<string, string>): Text {
  const cases = new Map<string, { labels: string; body: Text }>();
  for (const id of ids) {
    const body = actionBody(grammar.productions[id], macros);
    const key = plain(body).trim();
    const same = cases.get(key);
    if (same) same.labels += `case ${id}: `;
    else cases.set(key, { labels: `case ${id}: `, body });
  }
  const { actionPrelude, parameters, productions } = grammar;
  const words = wordsIn([...actionPrelude, ...ids.map((id) => (productions[id].action as Action).code)]);
  const variables = [
    ...Object.entries(VARIABLES),
    ...(dialect.ghoInterface ? Object.entries(GHO_VARIABLES) : []),
    ...parameters.map(({ name }, index) => [name, `yyrun.parameters[${index}]`]),
  ].filter(([name]) => words.has(name));
  // References are not rewritten in the prelude, where jison has the whole stack under this name.
  if (wordsIn(actionPrelude).has('$$')) variables.push(['$$', 'yyvstack.slice(0, yysp + 1)']);
  return [
    'function (yystate, yyvstack, yysp, yy, yylstack, yyrun) {\n',
    `var ${[['yyval', 'this'], ...variables].map(([name, value]) => `${name} = ${value}`).join(', ')};\n`,
    actionPrelude.map((code) => [excerpt(code, macroEdits(code, macros)), '\n;']),
    'switch (yystate) {\n',
    [...cases.values()].map(({ labels, body }) => [labels, body, 'break;\n']),
    '}\n}',
  ];
}

/** An array of the functions that hold the grammar's actions. */
export function parserActions(grammar: Grammar, dialect: Dialect, plan: ActionPlan): Text {
  const macros = new Map([
    ['YYACCEPT', 'return true'],
    ['YYABORT', 'return false'],
    ...recoveryMacros(grammar, dialect, plan),
  ]);
  return ['[', plan.parts.map((ids, index) => [index ? ', ' : '', actionFunction(grammar, dialect, ids, macros)]), ']'];
}
