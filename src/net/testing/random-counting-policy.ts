import { seedRandom } from '../../verifier/testing/seeded-random.ts';

/**
 * A small policy that is dense in what the paper's net lacks: nested thresholds in endorsements and constraints,
 * quorums of the multi-instance role M, deadlines and replacement. The same seed gives the same text.
 */
export function randomCountingPolicy(seed: number): string {
  const random = seedRandom(seed);
  const roles = ['A', 'B', 'C', 'M'];
  const write = (leaves: readonly string[], depth: number): string => {
    if (depth === 0 || random.chance(0.3)) return random.pick(leaves);
    const operands = Array.from({ length: random.between(2, 3) }, () =>
      write(leaves, random.chance(0.3) ? depth - 1 : 0),
    );
    if (random.chance(0.6)) return `${random.between(1, operands.length)} of (${operands.join(', ')})`;
    return `(${operands.join(random.pick([' and ', ' or ']))})`;
  };
  const request = (requester: string, verb: string, role: string): string => {
    const constraint = random.chance(0.2) ? ` in ${write(roles, 1)}${random.chance(0.3) ? ' and not in C' : ''}` : '';
    const endorsement = random.chance(0.7) ? write([...roles, 'A', 'self', '2 of M'], 2) : '';
    const expires = endorsement && (verb === 'replaces' || endorsement.includes('of M') || random.chance(0.5));
    return `${requester} ${verb} ${role}${constraint}${endorsement && ` endorsed-by ${endorsement}`}${expires ? ' within 1 day' : ''};`;
  };
  return [
    'A is case-creator; M is multi-instance;',
    random.chance(0.6) ? 'A nominates M;' : request('A', 'nominates', 'M'),
    request('A', 'nominates', 'B'),
    request(random.pick(['A', 'B', 'M']), 'nominates', 'C'),
    request(random.pick(roles), 'replaces', random.pick(['A', 'B'])),
    request(random.pick(['A', 'self']), 'releases', random.pick(roles)),
    random.chance(0.3) ? `${random.pick(['A', 'B'])} is optional;` : '',
  ].join('\n');
}
