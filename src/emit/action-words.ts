// The words that mean something in a parser action besides its references: macros and variables.
import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import { isVariable } from './code-facts';
import { topLevelOf } from './module-syntax';
import { declaredNames } from './outline';
import type { ActionPlan } from './plan-actions';
import { type Imports, loopVariable, prefixed, runField } from './runtime-templates';
import type { Edit } from './text';

/** Code for the stack indices of the rule's symbols that an action stands for, and of all that the reduction pops. */
export interface Extent {
  from: string;
  to: string;
  base: string;
}

interface Macro {
  write(imports: Imports, extent: Extent): string;
  /** It stands for a function. Any other may be written with or without `()`. */
  isFunction?: boolean;
}

const RUN = loopVariable('run');
const VALUES = loopVariable('values');
const TOP = loopVariable('top');
/** The parameter of an action function that holds the production. */
export const PRODUCTION = prefixed('production');

const fixed = (text: string, isFunction = false): Macro => ({ write: () => text, isFunction });

const RECOVERY_MACROS: Record<Dialect['recovery'], Record<string, Macro>> = {
  jison: {},
  gho: {
    yyerror: fixed('yy.parser.yyError', true),
    yyerrok: fixed('yy.parser.yyErrOk()'),
    yyclearin: fixed('yy.parser.yyClearIn()'),
    YYRECOVERING: fixed('yy.parser.yyRecovering()'),
  },
  yacc: {
    YYERROR: { write: (imports, { base }) => `return ${imports.call('raiseError', RUN, base)}` },
    yyerror: {
      write: (imports, { from, to }) => `${imports.refer('reportInAction')}.bind(null, ${RUN}, ${from}, ${to})`,
      isFunction: true,
    },
    yyerrok: { write: (imports) => imports.call('endRecovery', RUN) },
    yyclearin: { write: (imports) => imports.call('clearLookahead', RUN) },
    YYRECOVERING: { write: (imports) => `${imports.refer('isRecovering')}.bind(null, ${RUN})`, isFunction: true },
    yynerrs: { write: (imports) => imports.call('countErrors', RUN) },
  },
};

/** These take time to make, so they are made where they are used. */
const GHO_STACKS: Record<string, Macro> = {
  yysstack: { write: (imports) => imports.call('stateStack', RUN) },
  yystack: { write: (imports) => imports.call('symbolStack', RUN) },
};

/** The recovery macros that the actions use, less any that the grammar defines for itself. */
export function recoveryMacros(grammar: Grammar, dialect: Dialect, plan: ActionPlan): Map<string, Macro> {
  const mentioned = Object.entries(RECOVERY_MACROS[dialect.recovery]).filter(([word]) => plan.words.has(word));
  const own = mentioned.length ? topLevelOf(grammar).flatMap(declaredNames) : [];
  return new Map(mentioned.filter(([word]) => !own.includes(word)));
}

/** Makes a function for the edits that put the grammar's macros in place. */
export function macroExpander(
  grammar: Grammar,
  dialect: Dialect,
  plan: ActionPlan,
  imports: Imports,
): (code: Code, extent: Extent) => Edit[] {
  const all = {
    YYACCEPT: fixed('return true'),
    YYABORT: fixed('return false'),
    ...(dialect.ghoInterface && GHO_STACKS),
  };
  const macros = new Map([
    ...Object.entries(all).filter(([word]) => plan.words.has(word)),
    ...recoveryMacros(grammar, dialect, plan),
  ]);
  return ({ tokens }, extent) =>
    (macros.size ? tokens : []).flatMap(({ text, start }, index) => {
      const macro = macros.get(text);
      if (!macro || !isVariable(tokens, index)) return [];
      const isCalled = !macro.isFunction && tokens[index + 1]?.text === '(' && tokens[index + 2]?.text === ')';
      return {
        start,
        end: isCalled ? tokens[index + 2].start + 1 : start + text.length,
        text: macro.write(imports, extent),
      };
    });
}

/** An array of the stack as jison has it, which ends at the top. */
const upToTop = (stack: string) => `(${stack}.length = ${TOP} + 1, ${stack})`;

/** The variables among `words`, each with its value. `seesStack` says that code can reach jison's names for the stack. */
export function variablesFor(
  words: Set<string>,
  seesStack: boolean,
  { parameters }: Grammar,
  dialect: Dialect,
  imports: Imports,
): string[][] {
  const variables: [string, () => string][] = [
    ['yytext', () => runField('yytext')],
    ['yyleng', () => runField('yyleng')],
    ['yylineno', () => runField('yylineno')],
    ['yystate', () => PRODUCTION],
    ['yyvstack', () => VALUES],
    ['yylstack', () => runField('locations')],
    ['yysp', () => TOP],
    ['_$', () => upToTop(runField('locations'))],
    ...parameters.map(({ name }, index): [string, () => string] => [name, () => `${runField('parameters')}[${index}]`]),
  ];
  if (dialect.ghoInterface) {
    variables.push(
      ['yyloc', () => runField('yyloc')],
      ['yyparser', () => 'yy.parser'],
      ['yylexer', () => 'yy.lexer'],
      ['yyrulelength', () => `${imports.refer('lengths')}[${PRODUCTION}]`],
    );
  }
  // Code that `eval` runs may name any of them.
  const isSeen = (name: string) => words.has(name) || words.has('eval');
  const seen = variables.filter(([name]) => isSeen(name)).map(([name, write]) => [name, write()]);
  return seesStack ? [...seen, ['$$', upToTop(VALUES)], ['$0', TOP]] : seen;
}
