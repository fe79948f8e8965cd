// What `zubr/lsp` and `zubr/codemirror` take from their user. This folder imports only types and `nearestName` from
// outside itself, so it brings none of the generator into a bundle.
import type { YYCompletion, YYCursor, YYNode, YYRoot } from '../runtime/services/api';

export type TreeNode = YYNode<string>;
export type TreeCursor = YYCursor<string>;
export type Root = YYRoot<string>;

/** A module built with `--tree`, or what its `entry` gives. */
export interface LanguageModule<Type = string> {
  parseTree(text: string): YYRoot<Type>;
  complete(text: string, offset?: number): YYCompletion;
}

export interface SuppliedName {
  label: string;
  detail?: string;
  /** A highlight tag, such as `typeName`, which chooses the icon. */
  tag?: string;
}

/** Where a name is being completed. */
export interface NamePlace<Type = string> {
  tree: YYRoot<Type>;
  offset: number;
  /** The token that would stand there, and the rules that it would begin or continue, innermost first. */
  token: string;
  rules: string[];
}

export type Names = readonly (string | SuppliedName)[];

export interface LanguageOptions<Tag = string, Type = string> {
  /** The tag for a token, for the tokens in a rule, or for either as the child of a rule: `Field/Name`. */
  highlight?: Record<string, Tag>;
  /** The names to offer where a token or a rule can come. */
  names?: Record<string, Names | ((place: NamePlace<Type>) => Names)>;
}

export interface Range {
  from: number;
  to: number;
}

/** Refuses any other module at once, and not at the first key that is typed. */
export function checkModule(module: LanguageModule): void {
  if (typeof module?.parseTree !== 'function')
    throw new TypeError('The module has no parseTree: build it with --tree.');
}
