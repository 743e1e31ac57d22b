import { type Random, seedRandom } from './seeded-random.ts';

/** What a random policy is made of. All but `roles` are probabilities. */
export interface PolicyShape {
  /** The least and the most roles. */
  readonly roles: readonly [number, number];
  /** That a role is multi-instance. */
  readonly multi: number;
  /** That a role has a further `nominates` statement. */
  readonly alternatives: number;
  /** That a role has a (further) `releases` statement. */
  readonly releases: number;
  /** That a statement has a binding constraint. */
  readonly constraints: number;
  /** That a statement has endorsers. */
  readonly endorsements: number;
  /** That a requester or endorser is the actor concerned. */
  readonly self: number;
  /** That a mention in a nomination may be of any role, not only an earlier one. This makes cycles. */
  readonly forward: number;
  /** That a role performs a task. */
  readonly tasks: number;
}

const ordinary: PolicyShape = {
  roles: [2, 5],
  multi: 0,
  alternatives: 0.25,
  releases: 0.3,
  constraints: 0.25,
  endorsements: 0.45,
  self: 0.12,
  forward: 0.25,
  tasks: 0.3,
};

export const SHAPES = {
  ordinary,
  /** Dense in `in` and `not in`, where it matters most who holds what. */
  constrained: { ...ordinary, roles: [4, 7], constraints: 0.65, endorsements: 0.15, releases: 0.2, alternatives: 0.15 },
  multiInstance: { ...ordinary, roles: [2, 4], multi: 0.35, constraints: 0.4, endorsements: 0.35 },
  /** What the paper's net covers: one nomination for each role, and no releases, constraints or `self`. */
  paper: { ...ordinary, roles: [2, 6], alternatives: 0, releases: 0, constraints: 0, self: 0, endorsements: 0.6 },
} as const satisfies Record<string, PolicyShape>;

/** The text of a policy with no errors, with roles R1, R2, … The same seed and shape give the same text. */
export function randomPolicy(seed: number, shape: PolicyShape = ordinary): string {
  const random = seedRandom(seed);
  const roles = Array.from({ length: random.between(...shape.roles) }, (_, i) => `R${i + 1}`);
  return `${randomStatements(random, shape, roles).join(';\n')};\n`;
}

/** Statements that define `roles`. The first is the case's creator, unless `entry` says how it is nominated. */
export function randomStatements(
  random: Random,
  shape: PolicyShape,
  roles: readonly string[],
  entry?: string,
): string[] {
  const statements: string[] = [];
  roles.forEach((role, place) => {
    const multi = random.chance(shape.multi);
    const others = roles.filter((each) => each !== role || (multi && shape.self > 0));
    const mention = (anywhere: boolean): string =>
      random.pick(anywhere || place === 0 || random.chance(shape.forward) ? others : roles.slice(0, place));
    const party = (anywhere: boolean): string => (random.chance(shape.self) ? 'self' : mention(anywhere));
    const written = new Set<string>();
    const request = (verb: string): void => {
      const anywhere = verb === 'releases';
      const head = `${party(anywhere)} ${verb} ${role}`;
      if (written.has(head)) return;
      written.add(head);
      const constraint = random.chance(shape.constraints)
        ? ` ${random.pick(['in', 'not in'])} ${randomExpression(random, () => mention(anywhere))}`
        : '';
      const endorsement = random.chance(shape.endorsements)
        ? ` endorsed-by ${randomExpression(random, () => party(anywhere))}`
        : '';
      statements.push(head + constraint + endorsement);
    };

    const creator = place === 0 ? entry === undefined : entry === undefined && random.chance(0.05);
    if (creator) statements.push(`${role} is case-creator`);
    else if (place === 0 && entry) statements.push(entry);
    else request('nominates');
    if (others.length > 0) {
      for (let i = 0; i < 2 && random.chance(shape.alternatives); i++) request('nominates');
      for (let i = 0; i < 2 && random.chance(shape.releases / (creator ? 2 : 1)); i++) request('releases');
    }
    if (multi) statements.push(`${role} is multi-instance`);
    if (random.chance(shape.tasks)) statements.push(`${role} performs Task${role}`);
  });
  return statements;
}

function randomExpression(random: Random, atom: () => string): string {
  const form = random.pick([
    'x',
    'x',
    'x',
    'x',
    'x and x',
    'x and x',
    'x or x',
    'x or x',
    'x and x or x',
    'x and (x or x)',
  ]);
  return form.replaceAll('x', atom);
}
