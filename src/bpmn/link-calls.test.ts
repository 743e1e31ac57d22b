import { expect, test } from 'vitest';
import { linkCalls, qualify } from './link-calls.ts';
import { makeSuggester } from './suggest-callee.ts';
import { readTexts } from './testing/import-texts.ts';
import { definitions, process, tag, task } from './testing/write-model.ts';

// Modellers give every new file the same process id.
const models = await readTexts(
  definitions(process('main', tag('callActivity', { id: 'c', name: 'Ship\ngoods', calledElement: 'Process_1' }))),
  definitions(tag('process', { id: 'Process_1', name: 'Shipping' }, task('Pack'))),
  definitions(tag('process', { id: 'Process_1', name: 'Billing' }, task('Bill'))),
);

test('an id that several processes have leaves the call open, with a suggestion', () => {
  const { callees, open } = linkCalls(models, []);
  expect(callees.size).toBe(0);
  expect(open).toMatchObject([{ cause: 'calls “Process_1”, which is the id of several processes' }]);
  expect(open.map(makeSuggester(models))).toMatchObject([{ name: 'Shipping' }]);
});

test.each([
  ['ship_goods', 'billing'],
  ['c', '3.bpmn'],
  ['1.bpmn#c', '3.bpmn#Process_1'],
])('the link %s=%s finds both sides', (activity, called) => {
  const { callees } = linkCalls(models, [{ activity, process: called }]);
  expect([...callees.values()].map((callee) => qualify(callee.file, callee))).toEqual(['3.bpmn#Process_1']);
});

test.each([
  ['Post', 'Billing', 'No call activity is named “Post”. Choose from “Ship goods”.'],
  ['c', 'Process_1', 'Several processes are named “Process_1”. Choose from “2.bpmn#Process_1” or “3.bpmn#Process_1”.'],
  ['c', 'Mail', 'No process is named “Mail”. Choose from “main”, “2.bpmn#Process_1” or “3.bpmn#Process_1”.'],
])('the link %s=%s says what to write instead', (activity, called, cause) => {
  expect(linkCalls(models, [{ activity, process: called }]).unusedLinks).toMatchObject([{ cause }]);
});
