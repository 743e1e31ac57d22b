import { verifyPolicy } from '../verify-policy.ts';
import { type PolicyShape, randomStatements, SHAPES } from './random-policy.ts';
import { readValid } from './read-valid.ts';
import { type Random, seedRandom } from './seeded-random.ts';

/** How a group's first role depends on roles `x` and `y` of the groups before it. */
const ENTRIES = [
  'x nominates @',
  'x nominates @ endorsed-by y',
  'Root nominates @ endorsed-by x or y',
  'Root nominates @ endorsed-by x and self',
  'x nominates @ in y',
  'x nominates @ not in y',
];

/** A further statement that lets role `x` of another group, earlier or later, act on one of this group's. */
const CROSSINGS = ['x nominates @', 'x releases @', 'x releases @ endorsed-by y', 'x nominates @ not in y'];

export interface LinksShape {
  readonly groups: number;
  /** Which groups a group hangs on: the one before it, any before it, or only the case's creator. */
  readonly layout: 'chain' | 'tree' | 'star';
  /** The probability that a group has a further statement that names other groups. */
  readonly crossings: number;
  /** Whether a link may be a binding constraint, which ties one group's actors to another's. */
  readonly tied: boolean;
}

export interface GroupsShape extends LinksShape {
  /** What the five roles of each group are like. One is picked for each. */
  readonly shapes: readonly PolicyShape[];
  /** The probability that a group is taken as it comes. Otherwise it is drawn until it is consistent by itself. */
  readonly unchecked: number;
  /** Whether such a group is also drawn until the rules that need no search fail to prove it. */
  readonly hard: boolean;
}

export const GROUP_SHAPES = [SHAPES.ordinary, SHAPES.constrained, SHAPES.multiInstance];

/** A policy of loosely linked groups of five roles. The same seed and shape give the same text. */
export function linkedGroups(seed: number, shape: GroupsShape): string {
  return linkGroups(seed, shape, (random, roles) => drawGroup(random, shape, roles));
}

/** Links the groups that `draw` gives: each is the statements of five roles, but for one that nominates the first. */
export function linkGroups(
  seed: number,
  shape: LinksShape,
  draw: (random: Random, roles: readonly string[]) => readonly string[],
): string {
  const random = seedRandom(seed);
  const statements = new Map([['', 'Root is case-creator']]);
  const add = (statement: string): void => {
    // A second statement with the same requester, verb and role would be an error.
    const head = statement.split(' ').slice(0, 3).join(' ');
    if (!statements.has(head)) statements.set(head, statement);
  };
  const nameRole = (group: number): string => (group === 0 ? 'Root' : `G${group}R${random.between(1, 5)}`);
  const fill = (form: string, role: string, x: string, y: string): string =>
    form.replace(/\bx\b/, x).replace(/\by\b/, y).replace('@', role);

  const pickForm = (forms: readonly string[]): string =>
    random.pick(forms.filter((form) => shape.tied || !form.includes(' in ')));

  for (let group = 1; group <= shape.groups; group++) {
    const parent = { chain: group - 1, tree: random.between(0, group - 1), star: 0 }[shape.layout];
    add(fill(pickForm(ENTRIES), `G${group}R1`, nameRole(parent), nameRole(parent)));
    const roles = [1, 2, 3, 4, 5].map((role) => `G${group}R${role}`);
    for (const statement of draw(random, roles)) add(statement);
    const other = random.between(1, shape.groups);
    if (other !== group && random.chance(shape.crossings))
      add(fill(pickForm(CROSSINGS), nameRole(group), nameRole(other), nameRole(other)));
  }
  return `${[...statements.values()].join(';\n')};\n`;
}

function drawGroup(random: Random, { shapes, unchecked, hard }: GroupsShape, roles: readonly string[]): string[] {
  const shape = { ...random.pick(shapes), tasks: 0 };
  const asItComes = random.chance(unchecked);
  for (;;) {
    const statements = randomStatements(random, shape, roles, `Root nominates ${roles[0]}`);
    const alone = readValid(['Root is case-creator', ...statements].join(';'));
    const tooEasy = hard && verifyPolicy(alone, { maxStates: 0 }).kind === 'consistent';
    if (asItComes || (!tooEasy && verifyPolicy(alone).kind !== 'inconsistent')) return statements.slice(1);
  }
}
