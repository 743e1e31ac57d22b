import { expect, test } from 'vitest';
import { runRolebind } from '../testing/run-rolebind.ts';

const POLICY = 'Buyer is case-creator;\nBuyer nominates Vendor;\nBuyer releases Vendor;\n';
const GOOD = 'scenario "Déjà vu" {\n  alice creates the case;\n  alice as Buyer nominates bob for Vendor;\n}\n';
const BAD = 'scenario Bad {\n  alice creates the case;\n  bob as Buyer nominates bob for Vendor;\n}\n';
const FAILURE =
  's:3:3: error: "Bad" fails at `bob as Buyer nominates bob for Vendor`. bob does not hold Buyer in this case. [failed-step]\n';

const run = (files, ...flags) => runRolebind(['test', 'p', 's', ...flags], { p: POLICY, ...files });

test('passes, and lists the statements that no scenario exercises', () => {
  expect(run({ s: Buffer.from(`\ufeff${GOOD.replaceAll('\n', '\r\n')}`, 'utf16le') })).toMatchObject({
    status: 0,
    stderr: '',
    stdout: `pass  Déjà vu

1 passed, 0 failed, on the lifecycle model.
No scenario exercises:
  p:3: Buyer releases Vendor
`,
  });
});

test('a failed step gives status 1 and its place, and the other scenarios still run', () => {
  const { status, stdout, stderr } = run({ s: BAD + GOOD });
  expect([status, stderr]).toEqual([1, FAILURE]);
  expect(stdout).toMatch(/^FAIL {2}Bad\npass {2}Déjà vu\n\n1 passed, 1 failed/);
});

test('a warning is printed, and stops nothing', () => {
  const s = GOOD.replace('}', '  refused: alcie as Buyer releases bob from Vendor;\n}');
  expect(run({ s })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^s:4:12: warning: .*\[misspelt-actor\]\n$/),
  });
});

test('--evm gives the same on the compiled contract, with the gas', () => {
  const { status, stdout, stderr } = run({ s: BAD + GOOD }, '--evm');
  expect([status, stderr]).toEqual([1, FAILURE]);
  expect(stdout).toMatch(/pass {2}Déjà vu \([\d,]{6,7} gas\)\n\n1 passed, 1 failed, on the compiled contract/);
});

test.each([
  ['a missing file', {}, /^s:1:1: error: .*no such file.*\[file\]\n$/],
  ['no scenarios', { s: '// Later.\n' }, /^s:1:1: error: .*\[no-scenarios\]\n$/],
  ['an unknown role', { s: GOOD + BAD.replace('bob as Buyer', 'refused: bob as X') }, /^s:7:19: .*\[unknown-role\]\n$/],
  ['errors in both files', { p: 'Buyer nominates', s: 'scenario' }, /^p:1:.*\ns:1:1: .*\[syntax\]\n$/s],
])('%s gives status 2, and nothing runs', (_, files, message) => {
  expect(run(files)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
