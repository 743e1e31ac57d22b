import { expect, test } from 'vitest';
import { carryAnswers } from './link-answers.ts';
import { planImport } from './plan-import.ts';
import { readTexts } from './testing/import-texts.ts';
import { call, definitions, note, process, task } from './testing/write-model.ts';

const order = (called?: string) => definitions(process('order', task('Order', note('Guest')), call('Baking', called)));
const oven = definitions(process('Baking_line', task('Heat', note('Baker'))));
const mill = definitions(process('mill', task('Grind', note('Miller'))));

// Projects store links in this form, so it may never change.
const TO_MILL = { activity: '1.bpmn#Baking', process: '3.bpmn#mill' };

test('a likely process is suggested, and kept only with the import', async () => {
  expect(planImport(await readTexts(order(), oven), [])).toMatchObject({
    questions: [{ suggested: true, answer: { sourceId: 'Baking_line' } }],
    links: [{ activity: '1.bpmn#Baking', process: '2.bpmn#Baking_line' }],
    outcome: { mainFile: '1.bpmn', proposal: { text: expect.stringContaining('Under Baking, Baker performs Heat;') } },
  });
});

test.each([[TO_MILL], [{ activity: 'Baking', process: 'mill' }]])(
  'the answer %j wins over a suggestion',
  async (link) => {
    expect(planImport(await readTexts(order(), oven, mill), [link])).toMatchObject({
      questions: [{ suggested: false, answer: { sourceId: 'mill' } }],
      links: [TO_MILL],
    });
  },
);

test.each([
  ['old#2.bpmn#mill', '3.bpmn#mill'],
  ['', ''],
])('the answer %j is carried to new versions under other names', async (process, carried) => {
  const successors = new Map([
    ['old.bpmn', '1.bpmn'],
    ['old#2.bpmn', '3.bpmn'],
  ]);
  const answers = carryAnswers([{ activity: 'old.bpmn#Baking', process }], successors);
  expect(planImport(await readTexts(order(), oven, mill), answers).links).toEqual([{ ...TO_MILL, process: carried }]);
});

test('an answer lapses when its process is gone, or the model names one itself', async () => {
  expect(planImport(await readTexts(order()), [TO_MILL])).toMatchObject({
    questions: [{ answer: undefined }],
    links: [],
  });
  expect(planImport(await readTexts(order('Baking_line'), oven, mill), [TO_MILL])).toMatchObject({
    questions: [],
    links: [],
    outcome: { proposal: { text: expect.stringContaining('Under Baking, Baker performs Heat;') } },
  });
});

test('a suggestion that would close a circle is dropped, and an answer that does is an error', async () => {
  const models = await readTexts(order(), definitions(process('Baking_line', call('Reorder', 'order'))));
  expect(planImport(models, [])).toMatchObject({ links: [], outcome: { proposal: { addedTasks: 1 } } });
  expect(planImport(models, [{ activity: 'Baking', process: 'Baking_line' }]).outcome).toEqual({
    error: expect.stringMatching(/^1\.bpmn: The process “order” calls itself/),
  });
});
