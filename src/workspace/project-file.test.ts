import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProjectFile, writeProjectFile } from './project-file.ts';

const SAMPLE = readFileSync(new URL('./samples/project-v1.rolebind.json', import.meta.url), 'utf8');

test('the frozen version-1 file opens whole, and is written back the same', () => {
  const { format, version, ...content } = JSON.parse(SAMPLE);
  expect(readProjectFile(Buffer.from(SAMPLE))).toEqual({ content });
  expect(JSON.parse(writeProjectFile({ ...content, id: 'local' }))).toEqual(JSON.parse(SAMPLE));
});

test.each([
  [SAMPLE.slice(0, 300), /cut short or damaged/],
  [SAMPLE.replace('"version": 1', '"version": 2'), /newer release/],
  [SAMPLE.replace('"0x', '"0y'), /deployments\.0\.address is missing or not valid/],
  ['{ "name": "a-package" }', /not a Rolebind project file/],
  [Buffer.from(SAMPLE, 'latin1'), /not in UTF-8/],
  ['\n', /empty/],
  ['[1, 2', /not a Rolebind project file/],
])('a bad file is refused with its cause (%#)', (text, cause) =>
  expect(readProjectFile(Buffer.from(text)).error).toMatch(cause),
);
