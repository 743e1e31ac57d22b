import { expect, test } from 'vitest';
import { formatPolicy } from '../language/format-policy.ts';
import { getRole } from '../language/policy.ts';
import { readPolicy } from '../language/read-policy.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { draftPolicy } from './draft-policy.ts';
import { mergePolicy } from './merge-policy.ts';
import { readProposed } from './proposal.ts';
import { catchProblem, mapPerformers, outlineTexts } from './testing/import-texts.ts';
import { writeRandomModels } from './testing/random-models.ts';
import { call, definitions, MULTI, note, process, task } from './testing/write-model.ts';

test('a draft has a case-creator, default nominations, the tasks, and what it leaves out', async () => {
  const outline = await outlineTexts([
    definitions(process('main', task('Order cake', note('Guest')), call('Find a baker', 'tender'), task('Eat'))),
    definitions(process('tender', task('Bid', note('Baker'), MULTI), task('Choose', note('Guest')))),
  ]);
  expect(draftPolicy(outline).text).toBe(`// Drafted from 1.bpmn, 2.bpmn.

// So that no request waits for its endorsers for ever.
requests expire after 14 days;

// The role that starts the process.
Guest is case-creator;

// Defaults to review: a model does not say who appoints
// whom, so the case-creator nominates each role.
Under Find a baker, Guest nominates Baker;

// Several actors may hold each of these roles at once.
Under Find a baker, Baker is multi-instance;

// Who performs each task, as the model says.
Guest performs "Order cake";

Under Find a baker, Baker performs Bid;
Under Find a baker, Guest performs Choose;

// Left out of the draft:
// - The task “Eat” has no role note, performer, lane or pool.
`);
});

test('a file’s name cannot write statements', async () => {
  const outline = await outlineTexts(definitions(process('p', task('a', note('A')))));
  const { text } = draftPolicy({ ...outline, files: ['x\nB is case-creator;\u2028C is case-creator;'] });
  expect(readProposed(text).roles).toMatchObject([{ name: 'A' }]);
});

test.each([
  [256, (index: number) => `R${index}`, /256 roles, and the limit is 255/],
  [4096, () => 'R', /too many tasks/],
])('%i tasks that do not fit a policy are refused', async (length, role, message) => {
  const tasks = Array.from({ length }, (_, index) => task(`T${index}`, note(role(index))));
  const outline = await outlineTexts(definitions(process('p', ...tasks)));
  expect(await catchProblem(() => draftPolicy(outline))).toMatchObject({
    code: 'limit',
    message: expect.stringMatching(message),
  });
});

test('any draft is formatted, valid and consistent, says what the models say, and lacks nothing', async () => {
  let drafts = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const problem = await catchProblem(async () => {
      const outline = await outlineTexts(writeRandomModels(seed));
      const { text } = draftPolicy(outline);
      const context = `seed ${seed}:\n${text}`;
      expect(
        readPolicy(text).diagnostics.filter(({ code }) => code !== 'name-spelling'),
        context,
      ).toEqual([]);
      expect(formatPolicy(text), context).toBe(text);
      const policy = readProposed(text);
      expect(verifyPolicy(policy).kind, context).toBe('consistent');

      const written = policy.tasks.map(({ scope, name, role }) => {
        const performer = getRole(policy, role);
        return [[...scope, name].join('/'), [...performer.scope, performer.name].join('/')];
      });
      expect(Object.fromEntries(written), context).toEqual(mapPerformers(outline));
      expect(mergePolicy(outline, text).text, context).toBe(text);
      drafts++;
    });
    if (problem) expect(problem.code, `seed ${seed}`).toBe('no-roles');
  }
  expect(drafts).toBeGreaterThan(250);
});
