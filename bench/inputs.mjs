/** A seeded source of choices (Park and Miller's generator), so that every run has the same inputs. */
function seeded() {
  let state = 20_240_229;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const several = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const word = () => `${several(4, () => pick('bcdfghklmnprstvz') + pick('aeiou')).join('')}`;
  return { below, pick, several, word, words: (most) => several(most, word) };
}

/** A text of `length` characters, or up to one piece more. */
export function inputOfLength({ piece, join }, length) {
  const random = seeded();
  const pieces = [];
  for (let total = 0; total < length; total += pieces.at(-1).length + 1) pieces.push(piece(random));
  return join(pieces);
}

/** 200 texts of under 200 characters. */
export function shortInputs({ short }) {
  const random = seeded();
  const texts = [];
  while (texts.length < 200) {
    const text = short(random);
    if (text.length < 200) texts.push(text);
  }
  return texts;
}
