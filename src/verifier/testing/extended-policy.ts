import { readPolicy } from '../../language/read-policy.ts';
import { type PolicyShape, randomStatements, SHAPES } from './random-policy.ts';
import { type Random, seedRandom } from './seeded-random.ts';

/** Small, and with many multi-instance roles to make quorums of. */
export const QUORUM_SHAPE: PolicyShape = {
  ...SHAPES.multiInstance,
  roles: [2, 3],
  multi: 0.55,
  releases: 0.55,
  endorsements: 0.25,
  alternatives: 0.6,
  constraints: 0.25,
  forward: 0.1,
};

/**
 * A random policy with deadlines, thresholds, replacement, several clauses, separation, optional roles and an
 * assertion. With `hasQuorum` it has a quorum too. The same arguments give the same text.
 */
export function extendedPolicy(seed: number, shape: PolicyShape, hasQuorum = false): string {
  const random = seedRandom(seed);
  for (;;) {
    const text = `${drawStatements(random, shape, hasQuorum).join(';\n')};\n`;
    if ((!hasQuorum || /\d of R/.test(text)) && readPolicy(text).policy) return text;
  }
}

function drawStatements(random: Random, shape: PolicyShape, hasQuorum: boolean): string[] {
  const roles = Array.from({ length: random.between(...shape.roles) }, (_, i) => `R${i + 1}`);
  const plain = randomStatements(random, { ...shape, tasks: 0 }, roles);
  const multi = roles.filter((role) => plain.includes(`${role} is multi-instance`));
  const role = (): string => random.pick(roles);
  const party = (): string => (random.chance(shape.self) ? 'self' : role());
  const fill = (forms: readonly string[]): string =>
    random
      .pick(forms)
      .replace(/\b[rpm]\b/g, (kind) => (kind === 'm' ? random.pick(multi) : kind === 'r' ? role() : party()));
  const within = (): string => ` within ${random.between(1, 3)} days`;

  const replacements = roles
    .filter((each) => !multi.includes(each) && random.chance(0.2))
    .map((each) => `${role()} replaces ${each}${fill(['', '', ' in r', ' not in r'])}${fill(['', ' endorsed-by p'])}`);
  const statements = [...plain, ...replacements].map((statement) => {
    if (!/ (nominates|releases|replaces) /.test(statement)) return statement;
    let [request, endorsement] = statement.split(' endorsed-by ') as [string, string?];
    if (request.includes(' in ') && random.chance(0.2)) request += fill([' and in r', ' and not in r']);
    if (hasQuorum && multi.length > 0 && random.chance(0.35)) {
      const quorum = fill(['2 of m', '2 of m', '2 of m and p', '2 of m or p', '3 of m', '2 of (2 of m, p, p)']);
      return `${request} endorsed-by ${quorum}${within()}`;
    }
    if (!endorsement) return request;
    if (random.chance(0.25)) endorsement = fill(['2 of (p, p, p)', '2 of (p, p, p and p)', '1 of (p, p) and p']);
    return `${request} endorsed-by ${endorsement}${request.includes('replaces') || random.chance(0.35) ? within() : ''}`;
  });
  for (const each of roles) if (random.chance(0.2)) statements.push(`${each} is optional`);
  if (random.chance(0.2)) statements.push(fill(['r, r are separate']));
  const subject = role();
  const other = (): string => random.pick(roles.filter((each) => each !== subject));
  const claim = random.pick(['x', 'x', 'x or x', 'x and x', '2 of (x, x, x)']).replaceAll('x', other);
  return [...statements, `assert ${subject} ${random.pick(['never', 'always'])} in ${claim}`];
}
