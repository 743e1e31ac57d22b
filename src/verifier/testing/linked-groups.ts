import { randomStatements, SHAPES } from './random-policy.ts';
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

const GROUP_SHAPES = [SHAPES.ordinary, SHAPES.constrained, SHAPES.multiInstance];

/**
 * A policy of loosely linked groups of five roles, one for each of `redraws`. A group is drawn that many times over,
 * which is how a frozen sample keeps groups that were chosen for being sound, or hard.
 */
export function linkedGroups(seed: number, crossings: number, redraws: readonly number[]): string {
  const layout = (['chain', 'tree', 'star'] as const)[seed % 3] as LinksShape['layout'];
  let group = 0;
  return linkGroups(seed, { groups: redraws.length, layout, crossings, tied: true }, (random, roles) => {
    const shape = { ...random.pick(GROUP_SHAPES), tasks: 0 };
    // The sample's seeds spent one choice here.
    random.chance(0);
    const draw = (): string[] => randomStatements(random, shape, roles, 'entry').slice(1);
    return Array.from({ length: (redraws[group++] as number) + 1 }, draw).at(-1) as string[];
  });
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
