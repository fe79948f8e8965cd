import { nearestName } from '../nearest-name';
import type { LanguageModule } from './module';
import { tokensOf } from './tokens';

/** The ways to read a key as `parent/child`. A token's name may have a slash of its own. */
function splitsOf(key: string): string[][] {
  return [...key.matchAll(/\//g)].map(({ index }) => [key.slice(0, index), key.slice(index + 1)]);
}

/** Refuses a key of `highlight` or `names` that is no token or rule of the grammar, since it would never apply. */
export function checkKeys(module: LanguageModule, options: { highlight?: object; names?: object }): void {
  for (const option of ['highlight', 'names'] as const) {
    const keys = Object.keys(options[option] ?? {});
    const types = keys.length > 0 && tokensOf(module.parseTree('')).nodeTypes;
    if (!types) continue;
    for (const key of keys) {
      const readings = [...(option === 'highlight' ? splitsOf(key) : []), [key]];
      if (readings.some((names) => names.every((name) => types.has(name)))) continue;
      const name = readings[0].find((each) => !types.has(each)) || key;
      const nearest = nearestName(name, types);
      const advice = nearest ? `; did you mean ${JSON.stringify(nearest)}?` : '.';
      throw new TypeError(
        `The option ${option} has the key ${JSON.stringify(key)}, but no token or rule is named ${JSON.stringify(name)}${advice}`,
      );
    }
  }
}
