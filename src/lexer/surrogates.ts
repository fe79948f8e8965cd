// The DFA reads UTF-16 code units, but under the `u` flag a class is a set of code points. This rewrites such a set as
// a pattern over units, in which a code point above 0xffff is a lead surrogate followed by a trail.
import { type CharSet, CODE_POINT_LIMIT, charRange, clip, UNIT_LIMIT, union } from '../characters/char-set';
import { LEAD_START, TRAIL_END, TRAIL_START } from '../characters/unicode';
import type { Pattern } from './pattern';

const TRAILS_PER_LEAD = TRAIL_END - TRAIL_START;
const NO_TRAIL_NEXT: Pattern = {
  kind: 'lookahead',
  negate: true,
  body: { kind: 'unit', set: [TRAIL_START, TRAIL_END] },
};

function trailsByLead(astral: CharSet): Map<number, number[]> {
  const trails = new Map<number, number[]>();
  for (let i = 0; i < astral.length; i += 2) {
    for (let code = astral[i]; code < astral[i + 1]; ) {
      const offset = code % TRAILS_PER_LEAD;
      const count = Math.min(astral[i + 1] - code, TRAILS_PER_LEAD - offset);
      const lead = LEAD_START + (code - offset - UNIT_LIMIT) / TRAILS_PER_LEAD;
      const bounds = trails.get(lead) ?? [];
      bounds.push(TRAIL_START + offset, TRAIL_START + offset + count);
      trails.set(lead, bounds);
      code += count;
    }
  }
  return trails;
}

/** Matches one code point of the set. As in a regex, a surrogate that is not part of a pair is a code point itself. */
export function codePointPattern(set: CharSet): Pattern {
  if (set.length === 0 || set[set.length - 1] <= LEAD_START) return { kind: 'unit', set };
  const parts: Pattern[] = [];
  const single = [...clip(set, 0, LEAD_START), ...clip(set, TRAIL_START, UNIT_LIMIT)];
  if (single.length > 0) parts.push({ kind: 'unit', set: single });

  const pairs = new Map<string, { leads: CharSet[]; trails: CharSet }>();
  for (const [lead, trails] of trailsByLead(clip(set, UNIT_LIMIT, CODE_POINT_LIMIT))) {
    const key = trails.join();
    const pair = pairs.get(key) ?? { leads: [], trails };
    pair.leads.push(charRange(lead));
    pairs.set(key, pair);
  }
  for (const { leads, trails } of pairs.values()) {
    parts.push({ kind: 'sequence', parts: [union(leads), trails].map((units) => ({ kind: 'unit', set: units })) });
  }

  const loneLeads = clip(set, LEAD_START, TRAIL_START);
  if (loneLeads.length > 0) parts.push({ kind: 'sequence', parts: [{ kind: 'unit', set: loneLeads }, NO_TRAIL_NEXT] });
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}
