import type { Policy } from '../../language/policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { type Random, seedRandom } from '../../verifier/testing/seeded-random.ts';

import { variedPolicy } from './varied-policy.ts';

type Mutation = (line: string, random: Random, role: () => string) => string;

function replaceOne(line: string, pattern: RegExp, random: Random, make: (found: string) => string): string {
  const matches = [...line.matchAll(pattern)];
  if (matches.length === 0) return line;
  const { index, 0: found } = random.pick(matches);
  return line.slice(0, index) + make(found) + line.slice(index + found.length);
}

const MUTATIONS: readonly Mutation[] = [
  () => '',
  (line, random, role) => `${line}\n${role()} ${random.pick(['nominates', 'releases', 'replaces'])} ${role()};`,
  (line, random, role) => replaceOne(line, /(?<= )(R\d+|self)/g, random, role),
  (line, random, role) =>
    replaceOne(line, /(?<=(in|by) .*)R\d+/g, random, (found) => `(${found} ${random.pick(['and', 'or'])} ${role()})`),
  (line, random) => replaceOne(line, / (and|or) /g, random, (found) => (found === ' or ' ? ' and ' : ' or ')),
  (line, random) => replaceOne(line, / (and|or) (R\d+|self)/g, random, () => ''),
  (line, random) => replaceOne(line, / (not )?in /g, random, (found) => (found === ' in ' ? ' not in ' : ' in ')),
  (line, random) => replaceOne(line, /\d+(?= of)/g, random, (found) => `${Number(found) + random.pick([-1, 1])}`),
  (line, _, role) => line.replace(/( within .*)?;/, ` endorsed-by ${role()}$1;`),
  (line) => line.replace(/ endorsed-by .*;/, ';'),
  (line, random) => line.replace(/( within .*)?;/, random.pick([';', ' within 2 days;'])),
  (line, _, role) => `${line}\n${role()}, ${role()} are separate;`,
  (line, _, role) => `${line}\n${role()} is multi-instance;`,
];

/** A random policy and the same with one or two slips of the pen, in another order. Both are valid. */
export function seedEdit(seed: number): { readonly texts: [string, string]; readonly policies: [Policy, Policy] } {
  const random = seedRandom(seed);
  const text = variedPolicy(seed, [2, 4]);
  const before = readPolicy(text).policy as Policy;
  const role = (): string => random.pick(before.roles).name;
  for (;;) {
    const lines = text.trim().split('\n');
    for (let count = random.between(1, 2); count > 0; count--) {
      const index = random.between(0, lines.length - 1);
      lines[index] = random.pick(MUTATIONS)(lines[index] ?? '', random, role);
    }
    const edited = `${lines.join('\n')}\n`;
    const shuffled = random.chance(0.3) ? lines.toReversed().join('\n') : edited;
    const after = edited !== text && readPolicy(shuffled).policy;
    if (after) return { texts: [text, shuffled], policies: [before, after] };
  }
}
