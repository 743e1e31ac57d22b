import { expect, test } from 'vitest';
import { writeBoard } from '../../verifier/testing/large-policies.ts';
import { runRolebind } from '../testing/run-rolebind.ts';

const FILES = {
  'fine.policy': 'Buyer is case-creator;\nBuyer nominates Vendor;\n',
  'stuck.policy':
    'Buyer is case-creator;\nBuyer nominates Vendor\n  endorsed-by Buyer or Auditor;\nVendor nominates Auditor;\n',
  'claims.policy':
    'A is case-creator;\nA nominates B in A;\nA nominates C;\nassert B always in A;\n  assert C never in A;\n',
  'board.policy': writeBoard(5),
  'broken.policy': 'Buyer is case-creator;\nBuyer nominates;\n',
  'empty.policy': '',
};
const check = (...words) => runRolebind(['check', ...words], FILES);
const parseLines = (stdout) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('explains a deadlock in words', () => {
  expect(check('stuck.policy')).toMatchObject({
    status: 1,
    stderr: '',
    stdout: `stuck.policy: inconsistent
  A case can get stuck: Vendor and Auditor can then never be filled.
  Vendor waits for Auditor's vote; Auditor waits to be nominated by Vendor.
  On bob's nomination for Vendor, Buyer has rejected, and a vote is final.
  How it happens:
    0. alice creates the case, and is its Buyer
    1. alice, as Buyer, nominates bob for Vendor
    2. alice, as Buyer, rejects bob for Vendor  <- point of no return
  Statements to blame:
    stuck.policy:2:1: Buyer nominates Vendor endorsed-by Buyer or Auditor
    stuck.policy:4:1: Vendor nominates Auditor
`,
  });
});

test('--json prints a line for each file, in order', () => {
  const { status, stdout } = check('--json', 'stuck.policy', 'fine.policy');
  const request = { by: 'alice', as: 'Buyer', role: 'Vendor', actor: 'bob' };
  expect(status).toBe(1);
  expect(parseLines(stdout)).toMatchObject([
    {
      file: 'stuck.policy',
      verdict: 'inconsistent',
      completable: true,
      roles: ['Buyer', 'Vendor', 'Auditor'],
      diagnostics: [],
      trace: [
        { op: 'create', by: 'alice' },
        { op: 'nominate', ...request },
        { op: 'reject', ...request },
      ],
      lostAt: 2,
      stuck: ['Vendor', 'Auditor'],
      marking: ['b_Buyer', 'n_Vendor', 'disj_Vendor', 'u_Auditor'],
      blamed: [
        { line: 2, column: 1 },
        { line: 4, column: 1 },
      ],
    },
    { file: 'fine.policy', verdict: 'consistent', completable: true },
  ]);
});

test('a failed assertion is told with its steps, and counts as inconsistent for the status alone', () => {
  expect(check('claims.policy')).toMatchObject({
    status: 1,
    stdout: `claims.policy: consistent, but an assertion fails
  Whatever happens in a case, all 3 roles can still be filled.
  This assumes that those who are asked answer.
  Proved: claims.policy:4:1: assert B always in A
  Fails: claims.policy:5:3: assert C never in A
    In the end, alice holds C and A.
    How it happens:
      0. alice creates the case, and is its A
      1. alice, as A, nominates alice for C
    Statements to blame:
      claims.policy:3:1: A nominates C
`,
  });
  const [claims, fine] = parseLines(check('--json', 'claims.policy', 'fine.policy').stdout);
  const trace = [
    { op: 'create', by: 'alice' },
    { op: 'nominate', by: 'alice', as: 'A', role: 'C', actor: 'alice' },
  ];
  expect(claims).toMatchObject({
    verdict: 'consistent',
    assertions: [
      { line: 4, column: 1, text: 'assert B always in A', holds: true },
      { line: 5, column: 3, text: 'assert C never in A', holds: false, trace },
    ],
  });
  expect(fine.assertions).toEqual([]);
});

test('an assertion that the bound leaves open counts as undecided', () => {
  const { status, stdout } = check('--max-states', '1', 'claims.policy');
  expect(status).toBe(3);
  expect(stdout).toMatch(/^claims.policy: consistent, but 2 assertions are undecided\n.*--max-states 500000\n$/s);
});

test('a missing, empty or broken file is invalid, which wins over inconsistent', () => {
  const { status, stdout, stderr } = check('--json', 'none.policy', 'empty.policy', 'broken.policy', 'stuck.policy');
  expect(status).toBe(2);
  expect(parseLines(stdout).map(({ verdict, diagnostics }) => [verdict, diagnostics[0]?.code])).toEqual([
    ['invalid', 'file'],
    ['invalid', 'no-case-creator'],
    ['invalid', 'syntax'],
    ['inconsistent', undefined],
  ]);
  expect(stderr).toMatch(
    /^none\.policy:1:1: error: .*no such file.*\nempty\.policy:1:1: .*\nbroken\.policy:2:\d+: .*\n$/,
  );
});

test('an undecided policy names its roles and the way to raise the bound', () => {
  const low = check('--max-states', '20', 'fine.policy', 'board.policy');
  expect(low.status).toBe(3);
  expect(low.stdout).toContain('Within 20 states, neither a proof nor a deadlock was found for R0, R1, R2, R3 and R4.');
  const [, raised] = /--max-states (\d+)/.exec(low.stdout);
  expect(check('--max-states', raised, 'board.policy').status).toBe(0);
  expect(check('--max-states', '20', 'stuck.policy', 'board.policy').status).toBe(1);
});

test('a bound that is no count is refused', () => {
  expect(check('--max-states', 'many', 'fine.policy')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('a whole number'),
  });
});

test('a file of another kind gets one error that says what it is', () => {
  const files = {
    model: '<?xml version="1.0"?>\n<definitions/>',
    project: '{ "format": "rolebind-project", "deployments": [{}] }',
    scenarios: 'scenario "A" {\n  alice creates the case;\n  alice as A nominates bob for B;\n}\n',
    both: 'A is case-creator;\nscenario "A" { }\n',
  };
  const { status, stderr } = runRolebind(['check', ...Object.keys(files)], files);
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /^model:1:1: .*rolebind import.*\nproject:1:1: .*JSON.*\nscenarios:1:1: .*rolebind test.*\n(both:.*\n)+$/,
  );
  expect(stderr).toMatch(/^both:2:10: /m);
});

test('a file in a code page gives the same report, and a warning that shows the guess', () => {
  const text = 'A is case-creator;\nA nominates Käufer;\n';
  const { status, stdout, stderr } = runRolebind(['check', '--json', 'p'], { p: Buffer.from(text, 'latin1') });
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'consistent', roles: ['A', 'Käufer'], diagnostics: [] });
  expect(stderr).toMatch(/^p:2:13: warning: .*Windows-1252.*`Käufer`.*\[encoding\]\n$/);
  expect(status).toBe(0);
});
