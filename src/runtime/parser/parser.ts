import { completeWith } from '../editor/complete';
import { recoverWith } from '../editor/recover';
import { uses } from '../features';
import { ghoParserMembers, parseLikeGho } from '../gho/parser';
import { errorWith } from '../messages';
import type { ErrorHash, ParserObject, Value } from '../types';
import { type Actions, drive } from './loop';
import { callPerformAction, performActionOf, withoutPerformAction } from './perform-action';
import { type Run, startRun } from './run';
import { defineViews } from './views';

function parseError(this: ParserObject, message: string, hash: ErrorHash): void {
  if (!hash.recoverable) throw errorWith(message, hash);
  // Bison's default handler prints too. Otherwise nothing would show that the input was wrong.
  if (uses.yaccRecovery && uses.errorRules) console.error(message);
  else this.trace(message);
}

/** Sets up a parse with a lexer and a `yy` of its own. */
export function beginParse(parser: ParserObject, input: Value, parameters: Value[]): Run {
  if (!uses.lexer && !parser.lexer) throw new Error('This parser has no lexer: assign one to parser.lexer.');
  // A copy by spread gets a new shape in V8 each time that members are added to it.
  const yy = Object.assign({}, parser.yy);
  const run = startRun(parser, Object.create(parser.lexer), yy, input);
  if (uses.parameters) run.parameters = parameters;
  // As in jison, so that actions and lexers reach the handler of `yy` through `yy.parser.parseError`.
  if (!uses.yaccRecovery) {
    parser.parseError = yy.parseError || Object.getPrototypeOf(parser).parseError || parseError;
  }
  return run;
}

/** The prototype of jison's parsers, around the actions of one grammar. */
export function createParser(actions: Actions[]): ParserObject {
  const parser = {
    yy: {},
    ...(!uses.gho && { parseError }),
    trace(message: string) {
      if (uses.trace) console.error(message);
    },
    parse(this: ParserObject, input: Value, ...parameters: Value[]) {
      if (uses.gho) return parseLikeGho(this, actions, input, parameters);
      else if (uses.performAction)
        return drive(
          beginParse(this, input, parameters),
          actions.map(() => callPerformAction),
        );
      else if (!uses.yaccRecovery && this.performAction !== withoutPerformAction) withoutPerformAction();
      else return drive(beginParse(this, input, parameters), actions);
    },
    ...(uses.editor && {
      complete(this: ParserObject, text: string, offset?: number) {
        return completeWith(this, text, offset);
      },
      recover(this: ParserObject, text: Value, ...parameters: Value[]) {
        return recoverWith(this, actions, text, parameters);
      },
    }),
    ...(uses.gho && { performAction: actions[0], ...ghoParserMembers }),
    ...(!uses.gho &&
      !uses.yaccRecovery && { performAction: uses.performAction ? performActionOf(actions) : withoutPerformAction }),
  } as unknown as ParserObject;
  defineViews(parser);
  return parser;
}
