// Each parse gets its own copy of `parser.yy`, to which it adds `lexer` and `parser`. V8 clones an object many times
// faster than it fills one, but a clone to which members are added gets a new shape each time, and slows every action.
// So a large `yy` that stays the same is cloned from a model that has those two members already.
import type { SharedState, Value } from '../core/types';
import { uses } from './features';

/** The keys and values, in turn, of the `yy` that was copied last. It has a model once it has been seen twice. */
const latest: { members: Value[]; model: SharedState | undefined } = { members: [], model: undefined };

/** Whether `shared` has the same members as the last one, whose place it takes. */
function isAsLatest(shared: SharedState): boolean {
  const { members } = latest;
  let isSame = true;
  let at = 0;
  for (const key in shared) {
    const value = shared[key];
    if (members[at] !== key || !Object.is(members[at + 1], value)) {
      members[at] = key;
      members[at + 1] = value;
      isSame = false;
    }
    at += 2;
  }
  if (members.length === at) return isSame;
  members.length = at;
  return false;
}

/** Whether `for … in` shows just what a copy gets: no member is inherited, and none has a symbol for its key. */
function isPlain(shared: SharedState): boolean {
  return !!shared && Object.getPrototypeOf(shared) === Object.prototype && !Object.getOwnPropertySymbols(shared).length;
}

export function copySharedState(shared: SharedState): SharedState {
  if (uses.largeSharedState && isPlain(shared)) {
    if (!isAsLatest(shared)) latest.model = undefined;
    else if (!latest.model) latest.model = { ...shared, lexer: shared.lexer, parser: shared.parser };
    if (latest.model) return { ...latest.model };
  }
  return Object.assign({}, shared);
}
