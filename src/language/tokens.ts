import type { TokenKind, Vocabulary } from '../runtime/services/tree/data';
import type { Root } from './module';

/** A module's vocabulary, by token name. */
export interface Tokens {
  kinds: Map<string, TokenKind>;
  spellings: Map<string, string>;
  /** For each opening token, those that close it. `%indent`'s tokens are no brackets. */
  closers: Map<string, Set<string>>;
  layout: Vocabulary['layout'];
  /** Every `type` that a node can have. */
  nodeTypes?: Set<string>;
}

const known = new WeakMap<Vocabulary, Tokens>();

function index({ tokens, brackets, layout, otherTypes }: Vocabulary): Tokens {
  const closers = new Map<string, Set<string>>();
  for (const [open, close] of brackets) closers.set(open, (closers.get(open) ?? new Set<string>()).add(close));
  return {
    kinds: new Map(tokens.flatMap(([name, kind]) => (kind ? [[name, kind]] : []))),
    spellings: new Map(tokens.flatMap(([name, , spelling]) => (spelling ? [[name, spelling]] : []))),
    closers,
    layout,
    nodeTypes: otherTypes && new Set([...tokens.map(([name]) => name), ...otherTypes]),
  };
}

/** The tokens of the language that a tree is in. */
export function tokensOf(root: Root): Tokens {
  const { _vocabulary: vocabulary } = root as Root & { _vocabulary: Vocabulary };
  const tokens = known.get(vocabulary) ?? index(vocabulary);
  known.set(vocabulary, tokens);
  return tokens;
}
