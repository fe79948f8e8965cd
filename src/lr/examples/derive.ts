// Explains one action of a conflict by a derivation. Two of these, one for each action, are the nonunifying
// counterexample of Isradisaikul and Myers, "Finding counterexamples from parsing conflicts" (2015).
//
// The stack of states is known already. The search starts at the conflict's item and works outwards: it finds an item
// that has the current left side after its dot, in the state where the current production began, and so on up to
// `$accept`. For a reduction, one of those outer items must also supply the conflict's token.
import { ACCEPT_SYMBOL, type SymbolId } from '../../grammar/grammar';
import type { Analysis } from '../analysis';
import { type ItemId, REDUCES } from '../items';
import type { StateId } from '../table';
import type { StateGraph } from './state-graph';
import { DOT, MAX_EXAMPLE_SIZE, type Tree } from './tree';

/** An item at a position of the stack, on the way from the conflict out to the start symbol. */
interface Level {
  item: ItemId;
  position: number;
  /** Neither this level nor an inner one supplies the token, so an outer one must. */
  wantsToken: boolean;
  depth: number;
  inner?: Level;
}

/**
 * A derivation from `$accept` in which the symbols of a stack come before the dot, one of the given items of the
 * stack's last state holds the dot, and the token comes after it.
 */
export function deriveAlong(
  graph: StateGraph,
  stack: StateId[],
  innermost: ItemId[],
  token: SymbolId,
): Tree | undefined {
  if (stack.length > MAX_EXAMPLE_SIZE) return undefined;
  const { items, restFirst, restNullable, columnOf } = graph.analysis;
  const closures: Int32Array[] = [];
  const seen = new Set<number>();
  const queue = innermost.map(
    (item): Level => ({ item, position: stack.length - 1, wantsToken: items.next[item] === REDUCES, depth: 0 }),
  );
  for (const level of queue) {
    if (items.lhs[level.item] === ACCEPT_SYMBOL) return assemble(graph.analysis, level, token);
    if (level.depth > MAX_EXAMPLE_SIZE) break;
    const position = level.position - items.dot[level.item];
    const symbol = items.lhs[level.item];
    const key = (symbol * stack.length + position) * 2 + Number(level.wantsToken);
    if (seen.has(key)) continue;
    seen.add(key);
    closures[position] ??= items.closure(graph.states[stack[position]].kernel).slice();
    const closure = closures[position];
    for (let at = 0; at < closure.length; at++) {
      const item = closure[at];
      if (items.next[item] !== symbol) continue;
      const wantsToken = level.wantsToken && !restFirst.has(item + 1, columnOf[token]);
      if (wantsToken && !restNullable[item + 1]) continue;
      queue.push({ item, position, wantsToken, depth: level.depth + 1, inner: level });
    }
  }
  return undefined;
}

/** The tree of a level and those inside it. Symbols between the dot and the token derive the empty string. */
function assemble(analysis: Analysis, { item, inner }: Level, token: SymbolId): Tree {
  const { items, grammar, first, columnOf } = analysis;
  const { lhs, rhs } = grammar.productions[items.production[item]];
  const dot = items.dot[item];
  const children: Tree[] = rhs.map((symbol) => ({ symbol }));
  if (!inner) return { symbol: lhs, children: children.toSpliced(dot, 0, DOT) };
  children[dot] = assemble(analysis, inner, token);
  for (let at = dot + 1; inner.wantsToken && at < rhs.length; at++) {
    if (first.has(rhs[at], columnOf[token])) {
      children[at] = startingWith(analysis, rhs[at], token);
      break;
    }
    children[at].children = [];
  }
  return { symbol: lhs, children };
}

/** A shallowest derivation of a symbol whose first leaf is a token; just the symbol if that would be too deep. */
function startingWith({ items, grammar, nullable, first, columnOf }: Analysis, root: SymbolId, token: SymbolId): Tree {
  const reachedBy = new Map<SymbolId, ItemId>([[root, -1]]);
  for (const symbol of reachedBy.keys()) {
    if (reachedBy.has(token)) break;
    for (const start of items.starts[symbol]) {
      for (let item = start; items.next[item] >= 0; item++) {
        const next = items.next[item];
        if (!reachedBy.has(next) && first.has(next, columnOf[token])) reachedBy.set(next, item);
        if (!nullable[next]) break;
      }
    }
  }
  let tree: Tree = { symbol: token };
  for (let depth = 0; tree.symbol !== root; depth++) {
    if (depth > MAX_EXAMPLE_SIZE) return { symbol: root };
    const item = reachedBy.get(tree.symbol) as ItemId;
    const { lhs, rhs } = grammar.productions[items.production[item]];
    const children = rhs.map((symbol, at): Tree => (at < items.dot[item] ? { symbol, children: [] } : { symbol }));
    tree = { symbol: lhs, children: children.with(items.dot[item], tree) };
  }
  return tree;
}
