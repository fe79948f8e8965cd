// The LR(0) automaton (Knuth, "On the translation of languages from left to right", 1965), which every parser type
// starts from.
//
// A state is a set of items: the places in the rules that the parser may have reached. Take the grammar
//
//     list: list ',' NAME | NAME ;
//
// The first state has the kernel `$accept: • list $end`. Its dot is before `list`, so its closure adds the productions
// of `list`. Moving the dot over a symbol, in all the items that allow it, gives the kernel of the next state:
//
//     state 0                               state 1
//     $accept: • list $end     ── list ──▶  $accept: list • $end
//     list: • list ',' NAME                 list: list • ',' NAME
//
//                                           state 2
//     list: • NAME             ── NAME ──▶  list: NAME •
//
// An item whose dot is at the end, as in state 2, is a reduction. The construction ends when no new kernel turns up.
//
// States are numbered as they are found, and items keep the order in which they were added. Both orders are jison's,
// and must stay: programs see the state numbers, and the order of items settles reduce/reduce conflicts.
import type { ProductionId } from '../grammar/grammar';
import type { Analysis } from './analysis';
import type { State } from './automaton';
import { ACCEPTS, type Items, REDUCES } from './items';
import { Kernels } from './kernels';
import { checkLimit, checkStateCount } from './limits';
import { Successors } from './successors';

export function buildLr0({ grammar, items }: Analysis): State[] {
  const kernels = new Kernels(items.count);
  for (const item of items.initial) kernels.stateOf([item], 1);

  const states: State[] = [];
  const successors = new Successors(grammar.symbols.length);
  let itemsSeen = 0;
  // The list grows during the loop, as transitions lead to new kernels.
  for (const kernel of kernels.list) {
    const closure = items.closure(kernel);
    const { reductions, accepts } = moveDots(items, closure, successors);
    const { symbols, targets } = successors.toTransitions(kernels);
    states.push({ kernel, symbols, targets, reductions, accepts });

    itemsSeen += closure.length;
    checkLimit(grammar, 'items in all states', itemsSeen);
    checkStateCount(grammar, kernels.list.length);
  }
  return states;
}

/** Moves each item's dot over its next symbol, into `successors`. The items that have none reduce or accept. */
function moveDots(items: Items, closure: Int32Array, successors: Successors): Pick<State, 'reductions' | 'accepts'> {
  const reductions: ProductionId[] = [];
  let accepts = false;
  for (let index = 0; index < closure.length; index++) {
    const item = closure[index];
    const symbol = items.next[item];
    if (symbol === REDUCES) reductions.push(items.production[item]);
    else if (symbol === ACCEPTS) accepts = true;
    else successors.add(symbol, item + 1);
  }
  return { reductions, accepts };
}
