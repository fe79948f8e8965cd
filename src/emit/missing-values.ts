// The values of the tokens that `recover` inserts.
import type { Grammar } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import { functionHead } from './action-function';
import { excerpt, type Text } from './text';
import type { Typing } from './typing';

/** Types that have an obvious empty value. A string needs none, since the token's text is one. */
const EMPTY_VALUES: [type: RegExp, value: string][] = [
  [/^number$/, '0'],
  [/^bigint$/, 'BigInt(0)'],
  [/^boolean$/, 'false'],
  [/^[\w$.]+(?:\[\])+$|^(?:Readonly)?Array<[^|&]*>$/, '[]'],
  [/^(?:[\w$.[\]]+\|)*null$/, 'null'],
  [/^(?:[\w$.[\]]+\|)*undefined$/, 'undefined'],
];

function emptyValueOf(type: Code | undefined): string | undefined {
  const tokens = type?.tokens.map(({ text }) => text).filter((text) => text !== 'readonly') ?? [];
  const written = tokens.join('');
  return written.split('|').includes('string') ? undefined : EMPTY_VALUES.find(([form]) => form.test(written))?.[1];
}

/** An object with a function for each token whose value is not its text. */
export function missingValues({ symbols }: Grammar, typing: Typing | undefined): Text {
  const types = typing && { ...typing, variables: new Map([...typing.variables, ['yytext', 'string']]) };
  const members = symbols.map(({ terminal, type, missingValue }, id): Text => {
    const signature = { parameters: ['yytext', 'yy'], variables: [], result: typing?.values[id] };
    if (missingValue) return [`${id}: `, functionHead(signature, { typing: types }), excerpt(missingValue), '\n}, '];
    const empty = terminal && emptyValueOf(type);
    return empty ? `${id}: () => ${empty}, ` : '';
  });
  return ['{ ', members, '}'];
}
