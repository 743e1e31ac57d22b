import { expect, test } from 'vitest';
import { draftPolicy } from './draft-policy.ts';
import { mergePolicy } from './merge-policy.ts';
import { readProposed } from './proposal.ts';
import { catchProblem, outlineTexts } from './testing/import-texts.ts';
import { writeRandomModels } from './testing/random-models.ts';
import { call, definitions, MULTI, note, process, tag, task } from './testing/write-model.ts';

const outlineProcess = (...children: string[]) => outlineTexts(definitions(process('p', ...children)));
const bakery = await outlineProcess(task('Order', note('Guest')), task('Bake', note('Baker')));
const listStatements = (text: string) => text.split('\n').filter((line) => line && !line.startsWith('//'));

test('only what is missing is added, after the user’s own text', () => {
  const text = '// Mine.\nguest   is case-creator;\nguest performs order;\n';
  const merged = mergePolicy(bakery, text);
  expect(merged.text).toBe(`${text}\n${merged.addition}`);
  expect(listStatements(merged.addition)).toEqual(['guest nominates Baker;', 'Baker performs Bake;']);
  expect(merged).toMatchObject({ addedRoles: 1, addedTasks: 1, notes: [] });
});

test('what no longer matches is listed and left alone', () => {
  const text = `Owner is case-creator; Owner nominates Guest; Owner nominates Baker; Baker is multi-instance;
    Guest performs Order; Owner performs Bake; Owner performs Sweep;`;
  const merged = mergePolicy(bakery, text);
  expect(merged.text).toBe(text);
  expect(merged.notes.map(({ message }) => message)).toEqual([
    '“Guest” starts the process, but the case-creator is “Owner”.',
    'The model gives “Bake” to “Baker”, but the policy gives it to “Owner”.',
    '“Baker” is multi-instance, but none of its tasks in the model is.',
    'The role “Owner” has no task in the model.',
    'The task “Sweep” is not in the model.',
  ]);
});

test.each([
  ['no last semicolon', 'Guest is case-creator // mine', /^Guest is case-creator; \/\/ mine\n\n/],
  ['braces', '{ Guest is case-creator; } { }', /^\{ Guest is case-creator; \} \{ \}\n\n\{\n.*\}\n$/s],
  ['Windows line ends', 'Guest is case-creator;\r\n', /^([^\r\n]*\r\n)+$/],
  ['only a comment', '// To do', /^\/\/ To do\n\n\/\/ Drafted/],
  ['nothing', '', /^\/\/ Drafted/],
])('a policy with %s can be added to', (_, text, form) => {
  const merged = mergePolicy(bakery, text).text;
  expect(merged).toMatch(form);
  expect(readProposed(merged).tasks).toHaveLength(2);
});

test.each([
  ['', 1],
  ['requests expire after 3 days;', 1],
  ['Guest is case-creator;', 0],
])('the policy %j ends with %i deadlines', (text, count) => {
  expect(mergePolicy(bakery, text).text.split('requests expire')).toHaveLength(count + 1);
});

test.each([
  ['Guest, Baker', 'Baker or Guest', []],
  ['Guest, Baker', 'Guest', ['The model gives “Bake” to “Guest” or “Baker”, but the policy gives it to “Guest”.']],
  ['Baker', 'Baker or Guest', ['The model gives “Bake” to “Baker”, but the policy gives it to “Baker” or “Guest”.']],
])('a task of %s that the policy gives to %s is compared in all its roles', async (groups, performers, messages) => {
  const bake = tag('userTask', { name: 'Bake', 'camunda:candidateGroups': groups });
  const outline = await outlineProcess(task('Order', note('Guest')), bake);
  const text = `Guest is case-creator; Guest nominates Baker; Guest performs Order; ${performers} performs Bake;`;
  expect(mergePolicy(outline, text).notes.map(({ message }) => message)).toEqual(messages);
  expect(draftPolicy(outline).text).toContain(`\n${groups.replace(',', ' or')} performs Bake;`);
});

test.each(['\n', '\r\n'])('what is no longer left out leaves the draft’s comment (%j)', async (lineEnd) => {
  const main = (...more: string[]) =>
    process('p', task('Order', note('Guest')), call('Bake the wedding cake', 'q'), ...more);
  const oven = process('q', task('Heat', note('Baker')));
  const text = draftPolicy(await outlineTexts(definitions(main(task('Eat'))))).text.replaceAll('\n', lineEnd);
  const linked = mergePolicy(await outlineTexts(definitions(main(task('Eat')), oven)), text).text;
  expect(linked).toMatch(/\/\/ Left out of the draft:\s+\/\/ - The task “Eat” .*\s+\/\/ Added/);
  const whole = mergePolicy(await outlineTexts(definitions(main(task('Eat', note('Guest'))), oven)), linked).text;
  expect(whole).toContain(`Guest performs Order;${lineEnd}${lineEnd}// Added`);
});

test('a policy with errors cannot be added to', async () => {
  const text = 'Guest is case-creator;\nGuest nominates;';
  expect(await catchProblem(() => mergePolicy(bakery, text))).toMatchObject({ code: 'policy', line: 2 });
});

test('a task with no role in the model is not left out once the policy gives it one', async () => {
  const outline = await outlineProcess(task('Order', note('Guest')), task('Eat'));
  expect(mergePolicy(outline, 'Guest is case-creator;').notes).toMatchObject([{ code: 'no-role' }]);
  expect(mergePolicy(outline, 'Guest is case-creator; Guest performs Eat;').notes).toMatchObject([
    { code: 'not-in-model', message: 'The model gives “Eat” to no role, but the policy gives it to “Guest”.' },
  ]);
});

test('a role is not made multi-instance where it stands for self', async () => {
  const outline = await outlineProcess(task('Order', note('Guest')), task('Bake', note('Baker'), MULTI));
  const merge = (rest: string) => mergePolicy(outline, `Guest is case-creator; Guest nominates Baker${rest};`);
  expect(merge('').addition).toContain('Baker is multi-instance;');
  expect(merge(' endorsed-by Baker').addition).not.toContain('multi-instance');
  expect(merge(' endorsed-by Baker').notes).toMatchObject([{ code: 'not-added' }]);
  expect(merge('; Guest replaces Baker').notes).toMatchObject([{ message: expect.stringContaining('replace its') }]);
});

test.each(['Guest releases Chef', 'assert Chef never in Guest', 'Guest, Chef are separate', 'Chef is optional'])(
  'a role is not added where “%s” could then mean it',
  async (statement) => {
    const outline = await outlineTexts(
      definitions(
        process('p', task('Order', note('Guest')), call('Lunch', 'q'), call('Dinner', 'q')),
        process('q', task('Cook', note('Chef'))),
      ),
    );
    const merged = mergePolicy(outline, `Guest is case-creator; Under Lunch, Guest nominates Chef; ${statement};`);
    expect(listStatements(merged.addition)).toEqual(['Guest performs Order;', 'Under Lunch, Chef performs Cook;']);
    expect(merged.notes).toMatchObject([{ code: 'not-added', message: expect.stringContaining('“Dinner › Chef”') }]);
  },
);

test('adding any models to any draft keeps its text and its meaning', async () => {
  let merges = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const problem = await catchProblem(async () => {
      const { text } = draftPolicy(await outlineTexts(writeRandomModels(seed)));
      const outline = await outlineTexts(writeRandomModels(-seed));
      const merged = mergePolicy(outline, text).text;
      const [before, after] = [readProposed(text), readProposed(merged)];
      const context = `seed ${seed}:\n${merged}`;
      expect(merged.startsWith(text.replace(/\n\/\/ Left out.*/s, '')), context).toBe(true);
      expect(after.statements.slice(0, before.statements.length), context).toEqual(before.statements);
      expect(after.tasks.slice(0, before.tasks.length), context).toEqual(before.tasks);
      expect(mergePolicy(outline, merged).addition, context).toBe('');
      merges++;
    });
    if (problem) expect(problem.code, `seed ${seed}`).toBe('no-roles');
  }
  expect(merges).toBeGreaterThan(110);
});
