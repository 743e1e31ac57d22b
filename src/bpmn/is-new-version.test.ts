import { expect, test } from 'vitest';
import { isNewVersion } from './is-new-version.ts';
import { readModel } from './read-model.ts';
import { definitions, process, tag } from './testing/write-model.ts';

/** Each letter of `ids` is a task's id, and the same letter of `names` its name. */
const read = (file: string, id: string, ids: string, names: string) =>
  readModel(file, definitions(process(id, ...[...ids].map((each, at) => tag('task', { id: each, name: names[at] })))));

test.each([
  ['m (1)', 'p', 'abx', 'ABX', true],
  ['m (1)', 'p', 'axy', 'AXY', false],
  ['m (1)', 'q', 'abc', 'ABC', false],
  ['m', 'p', 'axy', 'AXY', true],
  ['m', 'q', 'xyz', 'ABZ', true],
  ['m', 'p', 'xyz', 'AYZ', false],
  ['m', 'p', 'abc', 'XYZ', false],
])(
  'the file %s, with process %s, ids %s and names %s, is a new version: %s',
  async (file, id, ids, names, expected) => {
    expect(isNewVersion(await read('m', 'p', 'abc', 'ABC'), await read(file, id, ids, names))).toBe(expected);
  },
);
