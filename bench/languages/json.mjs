import { allGenerators } from '../parsers.mjs';

export const title = 'JSON';
export const parsers = [...allGenerators('json'), { name: 'JSON.parse', use: () => JSON.parse }];

function order(random) {
  const item = () => ({ sku: random.word(), count: random.below(20), price: random.below(100_000) / 100 });
  return {
    number: random.below(1_000_000),
    customer: { name: random.words(2).join(' '), street: random.words(3).join(' '), verified: random.below(2) > 0 },
    items: random.several(4, item),
    remark: random.below(3) ? random.words(12).join(' ') : null,
  };
}

export const piece = (random) => JSON.stringify(order(random), null, 2);
export const join = (pieces) => `[\n${pieces.join(',\n')}\n]\n`;
export const short = (random) => JSON.stringify(order(random).items);
