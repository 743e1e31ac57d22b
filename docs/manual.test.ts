import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../src/examples/examples.ts';
import { readPolicy } from '../src/language/read-policy.ts';
import { runText } from '../src/scenario/testing/run-text.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';

const pages = ['README.md', ...readdirSync('docs', { recursive: true }).map((file) => join('docs', file))]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(file, 'utf8') }));

const FENCE = /^ *```(.*)\n([\s\S]*?)^ *```$/gm;

const blocks = pages.flatMap(({ file, text }) =>
  [...text.matchAll(FENCE)].map(({ 1: info, 2: code, index }) => ({
    file,
    line: text.slice(0, index).split('\n').length,
    info,
    code,
  })),
);

describe('policies', () => {
  // A fence says what its policy should be: "policy", "policy inconsistent" or "policy invalid".
  test.each(blocks.filter(({ info }) => info.startsWith('policy')))('$file:$line is a $info', ({ info, code }) => {
    const { policy } = readPolicy(code);
    expect(policy ? verifyPolicy(policy).kind : 'invalid').toBe(info.split(' ')[1] ?? 'consistent');
  });

  test('no policy hides from that check under another kind of fence', () => {
    const hidden = blocks.filter(({ info, code }) => !info.startsWith('policy') && readPolicy(code).policy);
    expect(hidden).toEqual([]);
  });
});

test.each(blocks.filter(({ info }) => info === 'scenarios'))(
  'the scenario at $file:$line passes on the policy before it',
  async ({ file, line, code }) => {
    const policy = blocks.findLast((each) => each.file === file && each.line < line && each.info.startsWith('policy'));
    expect(await runText(readValid(policy.code), code)).toMatchObject([{ passed: true }]);
  },
);

test.each(EXAMPLES)('the manual lists $name with its verdict', ({ name, consistent }) => {
  const row = `| ${name} | ${consistent ? 'consistent' : 'inconsistent'} |`;
  expect(readFileSync('docs/scenarios.md', 'utf8')).toContain(row);
});

describe('the library page', () => {
  const [example, output] = blocks.filter(({ file }) => file === join('docs', 'library.md'));

  test('its example prints what it says', () => {
    // Run from the project's root, `rolebind` is the built package, through its own `exports`.
    const printed = execFileSync(process.execPath, ['--input-type=module'], { input: example.code, encoding: 'utf8' });
    expect(printed).toBe(output.code);
  });

  test('its table names every export, and no other', async () => {
    const rows = readFileSync('docs/library.md', 'utf8').match(/^\|.*$/gm);
    const named = rows.flatMap((row) => row.split('|')[2].match(/(?<=`)\w+(?=`)/g) ?? []);
    expect(named.sort()).toEqual(Object.keys(await import('../src/index.ts')).sort());
  });
});

test.each(pages)('every link in $file leads to a file, and to a heading in it', ({ file, text }) => {
  const anchorsOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...text.replace(FENCE, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    .filter(([, path, anchor]) => {
      const target = path ? join(dirname(file), path) : file;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    })
    .map(([link]) => link);
  expect(broken).toEqual([]);
});
