import { expect, test } from 'vitest';
import { cachedSolc } from '../cli/testing/cached-solc.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { compilePolicy } from './compile-policy.ts';
import { countBytes, SIZE_LIMIT } from './contract-size.ts';
import { estimateSize } from './estimate-size.ts';
import { WORKLOADS, writeLadder } from './testing/workloads.ts';

test('a contract over the limit is refused with its size, and fits without the statements named', {
  timeout: 600_000,
}, async () => {
  const policy = readValid(WORKLOADS.tooLarge());
  const error = await compilePolicy(policy, cachedSolc).catch((thrown) => thrown);
  expect(error.size).toBeGreaterThan(SIZE_LIMIT);
  expect(error.message).toContain(`would be ${error.size.toLocaleString('en')} bytes`);
  expect(error.message).toMatch(/Cut about \d+ statements, starting with the largest: “R0 releases R\d+”/);

  const cut = { ...policy, statements: policy.statements.filter((each) => !error.cuts.includes(each)) };
  const size = countBytes((await compilePolicy(cut, cachedSolc)).deployedBytecode);
  expect(size).toBeGreaterThan(0.9 * SIZE_LIMIT);
});

/** Every choice of `count` of the roles R`first` to R13, as alternatives. */
function writeChoices(count, first = 1) {
  if (count === 0) return [[]];
  if (first > 13) return [];
  return [
    ...writeChoices(count - 1, first + 1).map((rest) => [`R${first}`, ...rest]),
    ...writeChoices(count, first + 1),
  ];
}

const MAJORITY = writeChoices(7)
  .slice(0, 900)
  .map((choice) => choice.join(' and '))
  .join(' or ');

test.each([
  ['thousands of statements', WORKLOADS.hopeless(), /Cut about [23],\d{3} statements/],
  [
    'majorities that are written out',
    writeLadder(20, (i) => (i > 15 ? ` endorsed-by ${MAJORITY}` : '')),
    /Using “or” less/,
  ],
  [
    'hundreds of tasks with keys',
    `requests expire after 1 day; ${writeLadder(2, (i) => Array.from({ length: 200 }, (_, j) => `; R${i} performs T${i}x${j}`).join(''))}`,
    /Its roles and tasks take most of the room/,
  ],
])('%s are refused without waiting for solc', async (_, text, advice) => {
  const solc = { compile: () => expect.unreachable() };
  const { message } = await compilePolicy(readValid(text), solc).catch((thrown) => thrown);
  expect(message).toMatch(/would be about \d\d,000 bytes or more, well over the 24,576 that a chain allows/);
  expect(message).toMatch(advice);
});

// Other tests compile these too.
test.each(['E6', 'largest', 'orderToCash', 'orderToCashWithDeadlines', 'board', 'hundred'])(
  'the estimate for %s is a little under the size',
  async (name) => {
    const policy = readValid(WORKLOADS[name]());
    const share = estimateSize(policy) / countBytes((await compilePolicy(policy, cachedSolc)).deployedBytecode);
    expect([share > 0.8, share < 1]).toEqual([true, true]);
  },
);
