import { seedRandom } from '../../verifier/testing/seeded-random.ts';
import { definitions, lane, lanes, MULTI, note, pool, process, tag } from './write-model.ts';

/** Few enough to collide often, and each hard on the policy's syntax in its own way. */
const NAMES = [
  undefined,
  '',
  '_',
  '\u200b',
  'Clerk',
  'clerk',
  'Clerk (2)',
  'Head_clerk',
  'Head  clerk',
  'Head\nclerk',
  'self',
  'Under',
  'in',
  'case-creator',
  'A.B',
  'A',
  'B',
  'R&D',
  'say "no"',
  '“curly”',
  'back\\',
  '*/ x; //',
  '<b>bold</b>',
  '{;}',
  '-a-',
  '42',
  'Straße',
  'STRASSE',
  'e\u0301',
  'é',
  '\u0301',
  'a\u202eb',
  'a\u200db',
  'a\u2013b',
  'a-b',
  'soft\u00adhyphen',
  'line\u2028break',
  '審査',
  '👩‍🍳',
  'ﬁle',
  'long '.repeat(40),
  `${'𝒜'.repeat(130)}1`,
  `${'𝒜'.repeat(130)}2`,
  'Unnamed task',
  'Unnamed lane',
  '__proto__',
];
const KINDS = [
  'userTask',
  'userTask',
  'task',
  'manualTask',
  'serviceTask',
  'callActivity',
  'callActivity',
  'subProcess',
];

/** One to four files whose processes call only later ones. The same seed gives the same files. */
export function writeRandomModels(seed: number): string[] {
  const random = seedRandom(seed);
  const name = (): string | undefined => random.pick(NAMES);
  const several = (most: number, write: () => string): string[] =>
    Array.from({ length: random.between(1, most) }, write);
  const files = random.between(1, 4);

  return Array.from({ length: files }, (_, file) => {
    const ids: string[] = [];
    const activity = (depth: number): string => {
      const kind = random.pick(depth < 2 ? KINDS : ['task']);
      const id = `n${ids.length}`;
      ids.push(id);
      const calledElement = kind === 'callActivity' ? `p${random.between(file + 1, files)}` : undefined;
      return tag(
        kind,
        { id, name: name(), calledElement },
        random.chance(0.4) ? note(name() ?? '') : '',
        random.chance(0.15) ? MULTI : '',
        ...(kind === 'subProcess' ? several(2, () => activity(depth + 1)) : []),
      );
    };
    const activities = several(5, () => activity(0));
    const someLane = (inner: string[] = []): string =>
      lane(
        name(),
        ids.filter(() => random.chance(0.4)),
        ...inner,
      );
    const laneSet = lanes(...several(3, () => someLane(random.chance(0.3) ? several(2, () => someLane()) : [])));
    return definitions(
      random.chance(0.4) ? pool(name(), `p${file}`) : '',
      process(`p${file}`, random.chance(0.6) ? laneSet : '', ...activities),
    );
  });
}
