import { expect, test } from 'vitest';
import { readModel } from '../../bpmn/read-model.ts';
import { definitions, process, task } from '../../bpmn/testing/write-model.ts';
import { isSuperseded } from './is-superseded.ts';

const read = (id: string, tasks: string) =>
  readModel('m', definitions(process(id, ...[...tasks].map((each) => task(each)))));

test.each([
  ['p', 'abx', true],
  ['p', 'axy', false],
  ['q', 'abc', false],
])('the process %s with the tasks %s is a new version: %s', async (id, tasks, expected) => {
  expect(isSuperseded(await read('p', 'abc'), await read(id, tasks))).toBe(expected);
});
