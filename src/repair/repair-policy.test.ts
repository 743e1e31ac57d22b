import { expect, test } from 'vitest';
import { EXAMPLES } from '../examples/examples.ts';
import { readPolicy } from '../language/read-policy.ts';
import { compareWithPlain } from '../verifier/testing/compare-with-plain.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { repairPolicy } from './repair-policy.ts';
import { listFaultyPolicies, PRACTICE } from './testing/faulty-policies.ts';

const find = (name) => [...EXAMPLES, ...PRACTICE].find((each) => each.name === name);
const show = ({ lines }) => lines.map(({ change, text }) => `${change === 'added' ? '+' : '-'} ${text.trim()}`);

test.each([
  ['Circular deadlock', '+ Exporter nominates Bank;'],
  ['Fatal rejection', '+ endorsed-by Client or Inspector within 14 days;'],
  ['Stranding release', '- Broker releases self;'],
  ['Shrinking council', '+ Member releases Member endorsed-by 5 of Member;'],
  ['council-left-early', '+ self releases Founder endorsed-by 4 of Member;'],
  ['letter-of-credit', '+ Registrar releases Accredited not in IssuingBank;'],
  ['dispute-board', '+ Chair, Subcontractor are separate;'],
  ['clinical-trial', '+ Statistician, Site are separate;'],
])('the best repair of %s ends in %s', async (name, line) => {
  const [best] = await repairPolicy(find(name).policy, { most: 1 });
  expect(show(best).at(-1)).toBe(line);
});

test('repairs come as they are proved, from a deadline to a loss, and name the scenarios that they would fail', async () => {
  const { policy, scenarios } = find('Fatal rejection');
  const streamed = [];
  const repairs = await repairPolicy(policy, { scenarios, onRepair: (repair) => streamed.push(repair) });
  expect(streamed).toEqual(repairs);
  expect(repairs.map(({ summary, failing }) => [summary, failing.length])).toEqual([
    [
      'Let a request by Architect to nominate Builder expire after 14 days; the requester gains only the power to withdraw it.',
      0,
    ],
    ['Let Client nominate Inspector, with no vote; Client gains that power.', 0],
    ['Let Architect nominate Inspector, with no vote; Architect gains that power.', 0],
    [
      'Let Architect nominate Builder with the endorsement of Client, in place of Client or Inspector; that leaves more power with Client.',
      1,
    ],
    ['Let Architect nominate Builder without the endorsement of Client or Inspector; Architect then decides alone.', 2],
  ]);
});

test.each([
  [
    'comments inside the part that goes',
    'A is case-creator;\r\nA nominates B, endorsed-by /* why */ C // really\r\n  within 1 day;\r\nB nominates C;\r\n',
    'A is case-creator;\r\nA nominates B /* why */ // really\r\n;\r\nB nominates C;\r\n',
  ],
  [
    'braces, indentation and a last statement with no semicolon',
    '{\n\tA is case-creator;\n\tA nominates B endorsed-by C;\n\tB nominates C\n}',
    '{\n\tA is case-creator;\n\tA nominates B endorsed-by C;\n\tB nominates C;\n\tA nominates C;\n}',
  ],
  [
    'a comment at the end of the line',
    'A is case-creator;\nA nominates B endorsed-by C;\nB nominates C; // late\n',
    'A is case-creator;\nA nominates B endorsed-by C;\nB nominates C; // late\nA nominates C;\n',
  ],
  [
    'spaces and a closed comment at the end of the line, and bare carriage returns',
    'A is case-creator;\rA nominates B endorsed-by C;\rB nominates C; /* late */ \r',
    'A is case-creator;\rA nominates B endorsed-by C;\rB nominates C; /* late */ \rA nominates C;\r',
  ],
  [
    'the comment of a last statement with no semicolon, before two new ones',
    'A is case-creator; A nominates B; A nominates C; assert D never in B or C; A nominates D // late',
    'A is case-creator; A nominates B; A nominates C; assert D never in B or C; A nominates D; // late\nD, B are separate;\nD, C are separate;',
  ],
  [
    'scopes and quoted names',
    'A is case-creator; Under S, A nominates "in"; Under S, A nominates C; Under S, A nominates D in "in" and C',
    'A is case-creator; Under S, A nominates "in"; Under S, A nominates C in "in"; Under S, A nominates D in "in" and C',
  ],
])('a repair keeps %s', async (_, text, mended) => {
  expect((await repairPolicy(text)).map(({ policy }) => policy)).toContain(mended);
});

test('a repair that would break an assertion is not offered', async () => {
  const text = 'A is case-creator; A nominates B; A nominates C in B and not in B;';
  const summaries = async (policy) => (await repairPolicy(policy)).map(({ summary }) => summary).join('\n');
  expect(await summaries(text)).toContain('under “in B”, in place of');
  const guarded = await repairPolicy(`${text} assert C never in B;`);
  expect(guarded.length).toBeGreaterThan(0);
  for (const { policy } of guarded) expect(verifyPolicy(readValid(policy)).assertions).toEqual([{ holds: true }]);
});

test('no two repairs write the same text', async () => {
  const text = 'A is case-creator; A nominates B; A nominates C; A nominates D; assert D never in B or C';
  const texts = (await repairPolicy(text)).map(({ policy }) => policy);
  expect(texts.length).toBeGreaterThan(1);
  expect(texts).toEqual([...new Set(texts)]);
});

test('a repair says which assertion it leaves', async () => {
  const [best] = await repairPolicy('A is case-creator; A nominates B; A releases A; assert A always in B');
  expect(best.summary).toMatch(/It leaves “assert A always in B” to be mended\.$/);
});

test.each([
  ['a sound policy', 'A is case-creator; A nominates B'],
  ['a text with errors', 'A is case-creator; A nominates'],
  ['an assertion that fails as the case is created', 'A is case-creator; A nominates B; assert A always in B'],
])('%s has no repair', async (_, text) => {
  expect(await repairPolicy(text)).toEqual([]);
});

test('plain search agrees that seeded policies are mended, with every role and assertion kept', async () => {
  const outline = ({ roles, assertions = [] }) => [
    roles.map(({ path, optional }) => [path, optional]).sort(),
    assertions.length,
  ];
  let compared = 0;
  for (const text of listFaultyPolicies(24)) {
    for (const repair of await repairPolicy(text, { most: 1 })) {
      const { policy } = readPolicy(repair.policy);
      const verdict = verifyPolicy(policy);
      const faults = compareWithPlain(policy, verdict, 200);
      expect([text, verdict.kind, outline(policy), faults ?? []]).toEqual([
        text,
        'consistent',
        outline(readValid(text)),
        [],
      ]);
      if (faults) compared++;
    }
  }
  expect(compared).toBeGreaterThan(5);
});
