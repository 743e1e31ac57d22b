import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WORKLOADS } from '../../solidity/testing/workloads.ts';
import { nodeSolc } from '../node-solc.ts';
import { runRolebind } from '../testing/run-rolebind.ts';

const GOOD = 'Buyer is case-creator; Under Sale, Buyer nominates Vendor; Vendor performs "Ship goods";';
const CIRCULAR = 'J is case-creator; J nominates K endorsed-by L; J nominates L endorsed-by K;';
const UNDECIDED = 'A is case-creator; A nominates B; A nominates C in B; A nominates D in B and C;';
const UNPROVED = 'A is case-creator; A nominates B not in A; A nominates C in B; assert C never in A;';

const compile = (text, ...flags) =>
  runRolebind(['compile', 'p.policy', '--out', 'out/new', ...flags], { 'p.policy': text });

test('it writes the sources, an artifact, and an input that rebuilds the same bytecode', async () => {
  const { status, stdout, stderr, folder } = compile(GOOD, '--evm-version', 'paris');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^p.policy: compiled for paris, [\d,]+ of 24,576 bytes/);
  const read = (name) => readFileSync(join(folder, 'out/new', name), 'utf8');
  const artifact = JSON.parse(read('artifact.json'));
  expect(artifact).toMatchObject({
    evmVersion: 'paris',
    abi: JSON.parse(read('abi.json')),
    roles: [
      { id: 1, name: 'Buyer' },
      { id: 2, name: 'Sale.Vendor' },
    ],
    tasks: [{ id: 1, name: 'Ship goods', role: 2 }],
  });

  const input = read('standard-input.json');
  const written = readdirSync(join(folder, 'out/new')).filter((name) => name.endsWith('.sol'));
  expect(JSON.parse(input).sources).toEqual(Object.fromEntries(written.map((name) => [name, { content: read(name) }])));
  const { contracts } = JSON.parse(await nodeSolc.compile(input));
  expect(`0x${contracts['RolebindPolicy.sol'].RolebindPolicy.evm.bytecode.object}`).toBe(artifact.bytecode);
});

test('--allow-inconsistent compiles a deadlock, with a warning', () => {
  const { status, stderr, folder } = compile(CIRCULAR, '--allow-inconsistent');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^p.policy:1:1: warning: .*cannot be changed\. \[inconsistent\]\n$/);
  expect(existsSync(join(folder, 'out/new/artifact.json'))).toBe(true);
});

test.each([
  ['an inconsistent policy', CIRCULAR, [], 1, /error: .*--allow-inconsistent.* \[inconsistent\]/],
  ['a failed assertion', `${GOOD} assert Vendor never in Buyer;`, [], 1, /error: A case can break the assertion/],
  ['an undecided assertion', UNPROVED, ['--max-states', '1'], 3, /error: .* for the assertion .* \[undecided\]/],
  ['an undecided policy', UNDECIDED, ['--max-states', '1'], 3, /error: .*--max-states.* \[undecided\]/],
  [
    'a syntax error',
    'A is case-creator; A nominates;',
    ['--allow-inconsistent'],
    2,
    /^p.policy:1:\d+: error: .* \[syntax\]/,
  ],
  ['an empty file', '', [], 2, /\[no-case-creator\]/],
  ['an unknown EVM version', GOOD, ['--evm-version', 'byzantium'], 2, /paris, shanghai/],
  ['a contract that is too large', WORKLOADS.hopeless(), [], 2, /error: The contract would be .* \[size\]/],
])('%s is refused, and nothing is written', (_, text, flags, status, message) => {
  const run = compile(text, ...flags);
  expect([run.status, run.stdout, readdirSync(run.folder)]).toEqual([status, '', ['p.policy']]);
  expect(run.stderr).toMatch(message);
  expect(run.stderr).not.toMatch(/^\s+at /m);
});

test('a missing file, a missing --out and a file in the way each get a message', () => {
  const runs = [['nothing.policy', '--out', 'out'], ['p.policy'], ['p.policy', '--out', 'p.policy']].map((words) =>
    runRolebind(['compile', ...words], { 'p.policy': GOOD }),
  );
  expect(runs.map(({ status, stderr }) => [status, stderr])).toEqual([
    [2, expect.stringContaining('there is no such file')],
    [2, expect.stringContaining("required option '--out")],
    [2, expect.stringContaining('"p.policy" cannot be written: a file of that name is in the way')],
  ]);
});
