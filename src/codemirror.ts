// `zubr/codemirror`: a CodeMirror 6 language made of a generated parser. It goes into pages, so it imports no generator.
import { Language, LanguageSupport } from '@codemirror/language';
import type { Tag } from '@lezer/highlight';
import { languageParts } from './codemirror/parts';
import { tagNamed } from './codemirror/syntax';
import { completionAt } from './language/completion';
import { checkModule, type LanguageModule, type LanguageOptions } from './language/module';
import { checkKeys } from './language/options';
import { opensBlock, snapshotOf } from './language/snapshot';
import { tokensOf } from './language/tokens';

export interface CodeMirrorOptions<Type = string> extends LanguageOptions<string | Tag, Type> {
  /** The `name` of the `Language`. */
  name?: string;
  /** For other extensions to read, such as `commentTokens` and `closeBrackets`. */
  languageData?: Record<string, unknown>;
}

/** Highlighting, error marks with fixes, completion, folding, bracket matching and indentation for a `--tree` module. */
export function language<Type extends string>(
  module: LanguageModule<Type>,
  options: CodeMirrorOptions<Type> = {},
): LanguageSupport {
  checkModule(module);
  checkKeys(module, options);
  const chosen = Object.entries(options.highlight ?? {});
  const highlight = Object.fromEntries(chosen.map(([key, tag]) => [key, tagNamed(tag)]));
  let last = module.parseTree('');
  const treeOf = (text: string) => {
    if (last.text !== text) last = module.parseTree(text);
    return last;
  };
  const { data, parser, support } = languageParts(
    {
      snapshot: (text) => snapshotOf(treeOf(text), highlight),
      complete: (text, offset) => completionAt(module, treeOf(text), offset, options as CodeMirrorOptions),
      opensBlock: (text) => opensBlock(module, tokensOf(last), text),
    },
    options.languageData,
  );
  return new LanguageSupport(new Language(data, parser, [], options.name), support);
}
