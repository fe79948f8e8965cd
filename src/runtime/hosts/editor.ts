// Starts the runs of `complete` and `recover`, which tell no handler of the errors that they meet.

import type { Value } from '../core/types';
import type { YYCompletion, YYRecovery } from '../services/api';
import { completeIn } from '../services/editor/complete';
import { describeMistakes, type Mistake } from '../services/editor/mistakes';
import { noteReported, repairInput } from '../services/editor/recover';
import { createReader } from '../services/editor/tokens';
import type { Reader } from '../services/editor/types';
import type { ErrorHash, ParserObject } from '../services/types';
import { beginRun } from './run';
import { slots } from './slots';
import type { Code, HostRun } from './types';

/** A parser like `parser` whose error handler is `handler`. It shares no lexer and no parse under way with it. */
export function withHandler(parser: ParserObject, handler: (message: string, hash: ErrorHash) => void): ParserObject {
  return Object.assign(Object.create(parser), {
    yy: { ...parser.yy, parseError: handler },
    __lexer__: undefined,
    _run: undefined,
  });
}

export function completeWith(
  parser: ParserObject,
  code: Code,
  start: number,
  text: string,
  offset?: number,
): YYCompletion {
  const quiet = withHandler(parser, () => {});
  quiet.parseError = quiet.yy.parseError;
  return completeIn(beginRun(quiet, code, start, text, []), text, offset);
}

export function recoverWith(
  parser: ParserObject,
  code: Code,
  start: number,
  text: Value,
  parameters: Value[],
): YYRecovery<Value> {
  const mistakes: Mistake[] = [];
  let outer: { run: HostRun; reader: Reader } | undefined;
  let nesting = 0;
  const quiet = withHandler(parser, (message, hash) => {
    // jison-gho tells the handler of an action's exception.
    if (hash?.exception) throw hash.exception;
    // What another lexer rejects is noted when it throws.
    if (!outer || (!outer.reader.ownLexer && hash?.token === null)) throw new Error(message);
    // The places in a parse that an action has started are not those of this text.
    noteReported(outer.run, outer.reader, message, nesting ? undefined : hash?.loc?.range);
  });
  quiet.parse = function (...input) {
    nesting++;
    try {
      return parser.parse.apply(this, input);
    } finally {
      nesting--;
    }
  };
  const prepare = (run: HostRun) => {
    outer = { run, reader: createReader(run, text, mistakes) };
    repairInput(run, outer.reader, code.missingValues);
  };
  let value: Value;
  try {
    value = slots.parse(quiet, code, start, text, parameters, prepare);
  } catch (exception) {
    if (!mistakes.length) throw exception;
  }
  return { value, errors: describeMistakes(mistakes, outer?.reader.text || '') };
}
