// Starts the run of `parseTree`. The host sets it up as it does any parse, and a loop without actions takes it over.

import { symbolNames } from '../core/data';
import type { Value } from '../core/types';
import { describeMistakes, type Mistake } from '../services/editor/mistakes';
import { noteReported } from '../services/editor/recover';
import { createReader } from '../services/editor/tokens';
import type { Reader } from '../services/editor/types';
import { buildNodes, typeNames } from '../services/tree/build';
import { startSymbols, vocabulary } from '../services/tree/data';
import { releaseLog } from '../services/tree/log';
import { TreeNode } from '../services/tree/nodes';
import { logParse } from '../services/tree/parse';
import { skippedTextOf } from '../services/tree/skipped';
import type { ParserObject } from '../services/types';
import { withHandler } from './editor';
import { uses } from './features';
import { slots } from './slots';
import type { Code, HostRun } from './types';

function treeOfRun(run: HostRun, reader: Reader, start: number, mayScan: boolean): TreeNode {
  const { text, mistakes } = reader;
  const log = logParse(run, reader, mayScan);
  const symbol = startSymbols[start];
  const { nodes, root: node } = buildNodes(log, symbol, text.length);
  releaseLog(log);
  const tree = { ...skippedTextOf(text, log, mistakes), nodes };
  const root = new TreeNode(tree, node, typeNames[symbol] || symbolNames[symbol], 0, text.length);
  root.errors = describeMistakes(mistakes, text);
  root._vocabulary = vocabulary;
  return root;
}

export function parseTreeWith(
  parser: ParserObject,
  code: Code,
  start: number,
  text: Value,
  parameters: Value[],
): TreeNode {
  if (typeof text !== 'string') throw new TypeError('The input must be a string or a Buffer.');
  const mistakes: Mistake[] = [];
  let current: { run: HostRun; reader: Reader } | undefined;
  const quiet = withHandler(parser, (message, hash) => {
    if (hash?.exception) throw hash.exception;
    // What another lexer rejects is noted when it throws.
    if (!current?.reader.ownLexer) throw new Error(message);
    noteReported(current.run, current.reader, message, hash?.loc?.range);
  });
  // jison-gho's hook would be given a value, which this run does not have.
  quiet.post_parse = quiet.yy.post_parse = undefined;
  const drive = (given: Value) => {
    const run: HostRun = given;
    const mayScan = uses.lexer && run.cursor !== undefined && slots.readsDirectly(run);
    current = { run, reader: createReader(run, text, mistakes) };
    return treeOfRun(run, current.reader, start, mayScan);
  };
  return slots.parse(quiet, { ...code, drive }, start, text, parameters);
}
