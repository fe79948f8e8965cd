// What messages and repairs need to know of a grammar's tokens.
import type { Features } from '../runtime/hosts/features';
import { nameStepsOf } from './keyword-names';
import type { TokenIds } from './lexer-actions';
import { packNumbers } from './pack';
import type { BuiltParser } from './parser-body';
import { literalAliases, spellingsOf } from './rule-tokens';
import type { RuntimeData } from './runtime-templates';
import { literal, quote } from './text';

export type MessageFeatures = Pick<Features, 'keywordNames'>;

export interface MessageParts {
  features: MessageFeatures;
  data: RuntimeData;
}

export function messageParts(
  { grammar, automaton, lexer }: BuiltParser,
  ids: TokenIds,
  { preciseErrors, editor }: Pick<Features, 'preciseErrors' | 'editor'>,
): MessageParts {
  if (!preciseErrors && !editor) return { features: { keywordNames: false }, data: {} };
  const spec = lexer?.spec;
  const nameSteps = nameStepsOf(grammar, automaton, spellingsOf(spec, ids), spec);
  return {
    features: { keywordNames: nameSteps.some(Boolean) },
    data: {
      packedNameSteps: () => quote(packNumbers(nameSteps)),
      literalAliases: () => literal(literalAliases(grammar, ids, spec)),
    },
  };
}
