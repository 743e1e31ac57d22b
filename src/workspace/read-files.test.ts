import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFiles } from './read-files.ts';

const PROJECT = readFileSync(new URL('./samples/project-v1.rolebind.json', import.meta.url), 'utf8');
const POLICY = 'Café is case-creator;\n';
const SCENARIOS = '// Tests\nscenario "One" {\n  alice creates the case;\n}\n';

const read = (files) => readFiles(Object.entries(files).map(([name, content]) => new File([content], name)));
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
const ENCODINGS = [(text) => text, (text) => `\ufeff${text}`, utf16, (text) => utf16(text).swap16()];

test.each(ENCODINGS)('every kind is known by its contents, in any form of Unicode (%#)', async (encode) => {
  const { format, version, ...project } = JSON.parse(PROJECT);
  const files = { 'a.txt': PROJECT, 'b.txt': POLICY, 'c.txt': SCENARIOS, 'd.txt': '<?xml version="1.0"?><a/>' };
  const opened = await read(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, encode(text)])));
  expect(opened.projects).toEqual([project, { name: 'b', policy: POLICY, scenarios: SCENARIOS }]);
  expect([opened.models.map(({ name }) => name), opened.errors, opened.guessed]).toEqual([['d.txt'], [], []]);
});

test('a policy in a code page opens, and is named as a guess', async () => {
  const opened = await read({ 'old.policy': Buffer.from(POLICY, 'latin1') });
  expect(opened).toMatchObject({ projects: [{ policy: POLICY }], guessed: ['old.policy'] });
});

test('unmarked UTF-16 is no guess, whatever letter it starts with', async () => {
  const opened = await read({ 'a.policy': Buffer.from(`買${POLICY}`, 'utf16le') });
  expect(opened).toMatchObject({ projects: [{ policy: `買${POLICY}` }], guessed: [] });
});

test('a policy that begins with a merge conflict is not taken for XML', async () => {
  const policy = `<<<<<<< HEAD\n${POLICY}`;
  expect(await read({ 'a.policy': policy })).toMatchObject({ projects: [{ policy }], models: [] });
});

test('a policy that begins with a brace, or has a role named scenario, is a policy', async () => {
  const texts = ['{ "Head of R&D" is case-creator; }', '{ scenario is case-creator;\nscenario nominates B; }\n{ }'];
  for (const policy of texts) expect((await read({ 'p.txt': policy })).projects).toMatchObject([{ policy }]);
});

test('scenarios go to the policy of the same name, and none is dropped in silence', async () => {
  const opened = await read({
    'a.policy': POLICY,
    'b.policy': POLICY,
    'b.scenarios': SCENARIOS,
    'c.scenarios': SCENARIOS,
  });
  expect(opened.projects.map(({ scenarios }) => scenarios)).toEqual(['', SCENARIOS]);
  expect(opened.errors).toEqual([expect.stringContaining('“c” have no policy')]);
  expect((await read({ 'c.scenarios': SCENARIOS })).scenarios).toEqual([SCENARIOS]);
});

test('each bad file is named with its cause, and the good ones still open', async () => {
  const opened = await read({
    'empty.policy': ' \n',
    'paper.pdf': '%PDF-1.7',
    'huge.policy': 'x'.repeat(2 ** 20 + 1),
    'cut.json': PROJECT.slice(0, 200),
    'good.policy': POLICY,
  });
  expect(opened.projects).toHaveLength(1);
  expect(opened.errors).toEqual(
    [/^empty.policy: .*empty/, /^paper.pdf: .*PDF/, /^huge.policy: .*1 MiB/, /^cut.json: .*cut short/].map((cause) =>
      expect.stringMatching(cause),
    ),
  );
});
