// Writes a grammar's actions as the cases of the parse loop and of the action functions.
import type { Production, ProductionId } from '../grammar/grammar';
import type { ParseTable } from '../lr/table';
import { NO_ACTION } from '../runtime/core/format';
import { type ActionContext, Reduction } from './action-body';
import { type Case, functionHead, type Style, variableList } from './action-function';
import { PRODUCTION, variablesFor } from './action-words';
import { wordsIn } from './code-facts';
import { placeActions } from './place-actions';
import { codesOf, overwritesResult } from './plan-actions';
import { loopVariable, prefixed, runField } from './runtime-templates';
import { excerpt, plain, type Text } from './text';
import { isWorthChecking } from './typed-actions';

export interface ParserActions {
  /** For each production, the number of its case, or `NO_ACTION`. */
  actionIds: number[];
  /** For each of those numbers, the function that has the case. */
  functionIds: number[];
  loopCases: Text;
  functions: Text[];
}

const ACTION = prefixed('action');

/** Numbers the cases from 1, without gaps, so that V8 makes each `switch` a jump table. */
class Cases {
  readonly actionIds: number[];
  count = NO_ACTION;

  constructor(
    private readonly context: ActionContext,
    private readonly style: Style,
  ) {
    this.actionIds = context.grammar.productions.map(() => NO_ACTION);
  }

  /** Equal actions share a case. Where an error must be traced to its action, only copies of one action do. */
  write(ids: ProductionId[], bodyOf: (id: ProductionId) => Text): Text {
    const cases = new Map<string, Case>();
    for (const id of ids) {
      const body = bodyOf(id);
      const places = this.style.distinct
        ? codesOf(this.context.grammar.productions[id]).map(({ span }) => span.start)
        : '';
      const key = `${places} ${plain(body).trim()}`;
      const shared = cases.get(key) ?? { id: ++this.count, body };
      cases.set(key, shared);
      this.actionIds[id] = shared.id;
    }
    return [...cases.values()].map(({ id, body }) => [`case ${id}: `, body, 'break;\n']);
  }
}

/** What the loop's default case looks up, as constants. */
function caseHead(
  { lhs, rhs, action, expansion }: Production,
  { grammar, plan, imports, typing }: ActionContext,
): string {
  const [base, top] = [loopVariable('base'), loopVariable('top')];
  const head = [
    `${base} = ${top}${rhs.length === 1 ? '' : rhs.length ? ` - ${rhs.length - 1}` : ' + 1'}`,
    `${loopVariable('left')} = ${lhs}`,
  ];
  // After an exception, the editor functions go on with whatever `$$` is.
  const isOverwritten = action && !expansion && !typing && !grammar.options.editor && overwritesResult(action);
  if (rhs.length && !isOverwritten) head.push(`${loopVariable('value')} = ${loopVariable('values')}[${base}]`);
  if (plan.locations === 'eager') head.push(imports.call('locateRule', loopVariable('run'), base));
  return `${head.join('; ')};\n`;
}

function loopBody(id: ProductionId, context: ActionContext): Text {
  const { grammar, dialect, imports, typing, plan } = context;
  const production = grammar.productions[id];
  const words = wordsIn(codesOf(production));
  if (typing && plan.locations === 'eager') words.add('yylstack');
  const variables = variablesFor(words, false, grammar, dialect, imports);
  if (typing && words.has('yy')) variables.push(['yy', runField('yy')]);
  const body = new Reduction(production, true, context).write();
  const scoped = variables.length ? ['{ ', variableList('let', variables, { typing }), '{ ', body, '} }'] : body;
  return [caseHead(production, context), scoped];
}

function actionFunction(ids: ProductionId[], context: ActionContext, cases: Cases): Text {
  const { grammar, dialect, imports, typing, plan, macroEdits } = context;
  const { actionPrelude, productions } = grammar;
  const words = wordsIn([...actionPrelude, ...ids.flatMap((id) => codesOf(productions[id]))]);
  if (typing && plan.locations === 'eager') words.add('yylstack');
  // References are not rewritten in the prelude or in a string for `eval`, where jison has the whole stack as `$$`.
  const seesStack = wordsIn(actionPrelude).has('$$') || (words.has('eval') && dialect.recovery === 'jison');
  const [run, values, top] = (['run', 'values', 'top'] as const).map(loopVariable);
  const signature = {
    parameters: [ACTION, values, top, 'yy', run, PRODUCTION],
    variables: [['yyval', 'this'], ...variablesFor(words, seesStack, grammar, dialect, imports)],
    result: typing?.outcome,
  };
  const ruleStart = () => `${top} + 1 - ${imports.refer('lengths')}[${PRODUCTION}]`;
  const extent = {
    get from() {
      return ruleStart();
    },
    get base() {
      return ruleStart();
    },
    to: top,
  };
  return [
    functionHead(signature, { typing }),
    actionPrelude.map((code) => [excerpt(code, macroEdits(code, extent)), '\n;']),
    [`switch (${ACTION}) {\n`, cases.write(ids, (id) => new Reduction(productions[id], false, context).write()), '}\n'],
    '}',
  ];
}

export function parserActions(context: ActionContext, table: ParseTable, style: Style): ParserActions {
  const { loop, functions } = placeActions(context.grammar, context.plan, table);
  // jison-gho's parsers show one as `performAction`.
  if (!functions.length && context.dialect.ghoInterface) functions.push([]);
  const cases = new Cases(context, style);
  const functionIds: number[] = [0];
  const texts = functions.map((ids, index) => {
    const text = actionFunction(ids, context, cases);
    while (functionIds.length <= cases.count) functionIds.push(index);
    return text;
  });
  const loopCases = cases.write(loop, (id) => loopBody(id, context));
  return { actionIds: cases.actionIds, functionIds, loopCases, functions: texts };
}

/** A function that is never called, so that the compiler also checks the rules that only pass a value on. */
export function unrunActions(context: ActionContext, actionIds: number[]): Text {
  const { grammar, typing } = context;
  const ids = grammar.productions.flatMap((production, id) =>
    typing && production.lhs && actionIds[id] === NO_ACTION && isWorthChecking(production, typing) ? id : [],
  );
  if (!ids.length) return '';
  const alone = { ...context, grammar: { ...grammar, actionPrelude: [] } };
  return [
    '// Never called: these rules only pass a value on, and are here for their types to be checked.\nvoid ',
    actionFunction(ids, alone, new Cases(alone, { typing, distinct: true })),
    ';\n',
  ];
}

/** The code of each `%insert`, as a function. */
export function insertionTests({ grammar, typing }: ActionContext): Text[] {
  const types = typing && {
    ...typing,
    variables: new Map([...typing.variables, ['yytext', 'string'], ['yyskipped', 'string']]),
  };
  const head = functionHead({ parameters: ['yytext', 'yyskipped', 'yy'], variables: [] }, { typing: types });
  return grammar.insertions.map(({ code }) => [head, excerpt(code), '\n}']);
}
