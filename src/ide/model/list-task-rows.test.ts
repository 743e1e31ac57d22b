import { expect, test } from 'vitest';
import { readProposed } from '../../bpmn/proposal.ts';
import { outlineTexts } from '../../bpmn/testing/import-texts.ts';
import { definitions, note, process, task } from '../../bpmn/testing/write-model.ts';
import { listTaskRows } from './list-task-rows.ts';

const outline = await outlineTexts(
  definitions(
    process('p', task('Order', note('Guest')), task('Bake', note('Baker')), task('Box', note('Baker')), task('Eat')),
  ),
);
const policy = readProposed('Guest is case-creator; Guest nominates Baker; Guest performs Order; Guest performs Bake;');

test('a row has the policy’s role, and the model’s where that is another', () => {
  expect(listTaskRows(outline, policy, undefined).map(({ role, drawnRole }) => [role, drawnRole])).toEqual([
    ['Guest', undefined],
    ['Guest', 'Baker'],
    [undefined, 'Baker'],
    [undefined, undefined],
  ]);
});

test('with no valid policy, it has the model’s', () => {
  expect(listTaskRows(outline, undefined, undefined).map(({ role }) => role)).toEqual([
    'Guest',
    'Baker',
    'Baker',
    undefined,
  ]);
});

test.each([
  ['nominated', []],
  ['bound', ['Box']],
  ['releasing', ['Box']],
] as const)('a %s account’s tasks follow the deployed policy, and not the editor’s', (state, tasks) => {
  const deployed = readProposed(
    'Guest is case-creator; Guest nominates Baker; Baker performs Box; Guest performs Order;',
  );
  const bindings = [{ role: 2, actor: 'bob', state }];
  const openCase = { caseId: 1, policy: deployed, state: { bindings }, account: 'bob', accountName: 'Bob' };
  const mine = listTaskRows(outline, policy, openCase).filter((row) => row.mine);
  expect(mine.map((row) => row.task.name)).toEqual(tasks);
});
