import { formOf, isPropertyName, isTokenId, namesInSight } from '../grammar/references';
import type { Code, CodeToken } from '../syntax/code';
import { type ActionScope, type Entity, nameWithin, placeInCode } from './names';
import type { Survey } from './survey';

/** For each name that an action can put after `$`, its position from 1, or 0 for the action's own value. */
export function positionsByName({ dialect }: Survey, { slots, result }: ActionScope): Map<string, number> {
  const uses = slots.map(({ use }) => use);
  const positions = [...namesInSight(dialect, uses, result?.name)];
  return new Map(positions.filter(([name]) => /^\D/.test(name)).map(([name, [first]]) => [name, first]));
}

/** Which name a reference spells. `$e2` spells `e` where it means the second `e`. */
function spelledBy(name: string, { slots, result }: ActionScope, position: number): Entity | undefined {
  const candidates = position === 0 ? [result] : [slots[position - 1].alias, slots[position - 1].named];
  return (
    candidates.find((each) => each?.name === name) ?? candidates.find((each) => each && name.startsWith(each.name))
  );
}

function indexTokenId({ names }: Survey, code: Code, token: CodeToken): void {
  const name = token.text.slice(1, -1);
  const span = placeInCode(code, token);
  if (span)
    names.add(names.find('rule', name) ?? names.global('token', name), nameWithin(span, name, true), 'use', 'quoted');
}

/** Indexes jison-gho's `#TOKEN#` in code that is no action. */
export function indexTokenIds(survey: Survey, code: Code): void {
  if (!survey.dialect.ghoActions) return;
  for (const token of code.tokens)
    if (token.kind === 'reference' && isTokenId(token.text)) indexTokenId(survey, code, token);
}

export function indexAction(survey: Survey, scope: ActionScope): void {
  const { names, dialect } = survey;
  const { code } = scope;
  const { tokens } = code;
  let positions: Map<string, number> | undefined;
  names.actions.push(scope);
  indexTokenIds(survey, code);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const { kind, text } = token;
    if (kind !== 'reference' && (kind !== 'name' || text[0] !== '$' || isPropertyName(tokens, index))) continue;
    if (text[0] === '#' && (!dialect.ghoActions || isTokenId(text))) continue;
    const { number, name, isBisons } = formOf(text);
    const span = placeInCode(code, token);
    if (!span || (isBisons && dialect.namedReferences !== 'bison')) continue;
    if (name === undefined) {
      const isResult = text === '@0' && dialect.locationZero === 'result';
      names.references.push({ span, scope, position: isResult ? undefined : number });
      continue;
    }
    positions ??= positionsByName(survey, scope);
    const position = positions.get(name);
    if (position === undefined) continue;
    names.references.push({ span, scope, position: position || undefined });
    const entity = spelledBy(name, scope, position);
    const start = span.start + text.lastIndexOf(name);
    if (entity) names.add(entity, { ...span, start, end: start + entity.name.length }, 'use', 'reference');
  }
}
