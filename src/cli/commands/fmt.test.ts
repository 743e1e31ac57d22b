import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runRolebind } from '../testing/run-rolebind.ts';

const TIDY = 'Käufer is case-creator; // starts\nKäufer nominates B;\n';
const UNTIDY = 'Käufer is case-creator; // starts\n  Käufer NOMINATES B';
const BROKEN = 'A is case-creator;\nA  nominats B;\n';

test('prints the formatted text, and leaves the file alone', () => {
  const { folder, ...run } = runRolebind(['fmt', 'a'], { a: UNTIDY });
  expect(run).toEqual({ status: 0, stdout: TIDY, stderr: '' });
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe(UNTIDY);
});

test('--check names the files that need formatting, whatever their line ends', () => {
  const files = { a: UNTIDY, b: TIDY.replaceAll('\n', '\r\n') };
  expect(runRolebind(['fmt', '--check', 'b'], files)).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(runRolebind(['fmt', '--check', 'a', 'b'], files)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'a:2:1: error: The file is not formatted, from here on. Run `rolebind fmt --write` on it. [format]\n',
  });
});

test('--write rewrites what it can read, keeps line ends, and says what it cannot', () => {
  const files = {
    bad: BROKEN,
    empty: '',
    a: UNTIDY,
    b: Buffer.from(`\ufeff${UNTIDY.replace('\n', '\r\n')}`, 'utf16le'),
  };
  const { status, stderr, folder } = runRolebind(['fmt', '--write', 'gone', ...Object.keys(files)], files);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^gone:1:1: .*\[file\]\nbad:2:4: .*\[syntax\]\nempty:1:1: .*\[no-case-creator\]\n$/);
  const after = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(Object.fromEntries(after)).toEqual({ bad: BROKEN, empty: '', a: TIDY, b: TIDY.replaceAll('\n', '\r\n') });
});

test('--write and --check do not go together', () => {
  expect(runRolebind(['fmt', '--write', '--check', 'a'], { a: TIDY }).status).toBe(2);
});

test('a file named *.scenarios is formatted as scenarios', () => {
  const files = { 'a.scenarios': 'scenario s{a CREATES the case;wait 1 day}', 'b.scenarios': 'scenario s { a as }' };
  expect(runRolebind(['fmt', ...Object.keys(files)], files)).toMatchObject({
    status: 2,
    stdout: 'scenario s {\n  a creates the case;\n  wait 1 day;\n}\n',
    stderr: expect.stringMatching(/^b.scenarios:1:.*\[syntax\]\n$/s),
  });
});
