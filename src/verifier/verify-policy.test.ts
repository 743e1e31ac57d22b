import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMPARED_SHAPES, compareWithPlain } from './testing/compare-with-plain.ts';
import { extendedPolicy, QUORUM_SHAPE } from './testing/extended-policy.ts';
import { LINKED_SETS, RANDOM_SETS, TANGLED_SETS, toLetter } from './testing/frozen-sets.ts';
import { LARGE_POLICIES, writeBoard, writeRing, writeVotingBoard } from './testing/large-policies.ts';
import { randomPolicy } from './testing/random-policy.ts';
import { readValid } from './testing/read-valid.ts';
import { verifyPolicy } from './verify-policy.ts';

const read = (statements) => readValid(`A is case-creator; ${statements}`);

describe('policies that take more than the direct rules', () => {
  test.each([
    ['each role can replace the other', 'A nominates B; B nominates A; A releases B; B releases A'],
    ['a constraint forces one actor into both roles', 'A nominates B; A nominates C in B; A nominates D in B and C'],
    [
      'the statement that could jam comes too late',
      'A nominates B; C nominates B endorsed-by D; B nominates C; B nominates D',
    ],
    [
      'a role that is sure to come cannot act before it does',
      'A nominates T; T nominates S; S nominates X not in T; A nominates Q not in T; A releases Q; A nominates D in Q and X',
    ],
    ['whoever removes the creator can name another', 'A nominates M; M is multi-instance; M releases A; M nominates A'],
    [
      'a crowd acts only once one of it is there',
      `A nominates P; P is multi-instance; C nominates M in P; M is multi-instance; M nominates N; N is multi-instance;
       A nominates C; N nominates C endorsed-by M; A releases C`,
    ],
  ])('consistent: %s', (_, statements) => {
    const policy = read(statements);
    expect(verifyPolicy(policy, { maxStates: 0 }).kind).toBe('undecided');
    expect(verifyPolicy(policy)).toEqual({ kind: 'consistent', completable: true });
  });

  test.each([
    [
      'two pending releases empty the case',
      'A nominates B; B nominates A; A releases B endorsed-by self; B releases A endorsed-by self',
    ],
    [
      'the last member leaves after the creator',
      'A nominates M; M is multi-instance; M releases A; M nominates A; self releases M',
    ],
    ['a role that could have come need not have', 'A nominates B; B nominates C; C nominates A; self releases A'],
    [
      'a jammed request takes the only candidate',
      'A nominates M in A endorsed-by A or X; M is multi-instance; M nominates X',
    ],
  ])('inconsistent: %s', (_, statements) => {
    expect(verifyPolicy(read(statements))).toMatchObject({ kind: 'inconsistent', completable: true });
  });

  test.each([
    ['its requester', 'A nominates Z endorsed-by B'],
    ['an endorser who accepted', 'K nominates Z endorsed-by A and B'],
  ])('a request can pass after %s has left', (_, statement) => {
    // B comes only once A is gone.
    const policy = read(`K is case-creator; self releases A; self nominates B in K and not in A; ${statement};
      A is optional; Z is optional; assert Z never in K`);
    expect(verifyPolicy(policy)).toMatchObject({ kind: 'consistent', assertions: [{ holds: false }] });
  });

  test('two pending nominations cannot get round a separation', () => {
    const policy = read(
      'A nominates B not in C endorsed-by A; A nominates C not in B endorsed-by A; A nominates D in B and C',
    );
    expect(verifyPolicy(policy)).toMatchObject({ kind: 'inconsistent', completable: false });
  });
});

test.each(LARGE_POLICIES)('$name', ({ text, consistent, completable }) => {
  const kind = consistent ? 'consistent' : 'inconsistent';
  expect(verifyPolicy(readValid(text))).toMatchObject({ kind, completable });
});

test('a bound that is too low gives undecided with the roles concerned, and a higher one decides', () => {
  const policy = readValid(`${writeBoard(6)} Clerk is case-creator;`);
  const roles = [1, 2, 3, 4, 5, 6];
  expect(verifyPolicy(policy, { maxStates: 200 })).toEqual({
    kind: 'undecided',
    completable: true,
    roles,
    maxStates: 200,
  });
  expect(verifyPolicy(policy, { maxStates: 50_000 }).kind).toBe('consistent');
});

test('a low bound never changes a verdict into its opposite', () => {
  for (let seed = 0; seed < 120; seed++) {
    const policy = readValid(randomPolicy(seed, COMPARED_SHAPES['multi-instance, dense in both']));
    const { kind, completable } = verifyPolicy(policy);
    for (const maxStates of [1, 10, 100]) {
      const hurried = verifyPolicy(policy, { maxStates });
      expect([kind, 'undecided']).toContain(hurried.kind);
      expect([completable, null]).toContain(hurried.completable);
    }
  }
});

describe('plain search', () => {
  const sets = [
    ...Object.entries(COMPARED_SHAPES).flatMap(([name, shape]) => [
      [name, (seed) => randomPolicy(seed, shape)],
      [`${name}, with the extensions`, (seed) => extendedPolicy(seed, shape)],
    ]),
    ['with quorums', (seed) => extendedPolicy(seed, QUORUM_SHAPE, true)],
  ];
  test.each(sets)('agrees on random policies: %s', (_, write) => {
    const kinds = [];
    for (let seed = 0; seed < 80; seed++) {
      const text = write(seed);
      const policy = readValid(text);
      const verdict = verifyPolicy(policy);
      const faults = compareWithPlain(policy, verdict, 250);
      expect(faults ?? [], text).toEqual([]);
      if (faults) kinds.push(verdict.kind);
    }
    expect(kinds.length).toBeGreaterThan(35);
    expect(new Set(kinds)).toEqual(new Set(['consistent', 'inconsistent']));
  });

  test('would notice a wrong verdict, point of no return or stuck role', () => {
    const policy = read('A nominates B endorsed-by A or C; B nominates C');
    const verdict = verifyPolicy(policy);
    const bent = (change) => ({ ...verdict, counterexample: { ...verdict.counterexample, ...change } });
    expect(compareWithPlain(policy, { kind: 'consistent', completable: true }, 250)).toEqual(['it is not consistent']);
    expect(compareWithPlain(policy, bent({ lostAt: 1 }), 250)).toEqual(['the case can still complete after step 1']);
    expect(compareWithPlain(policy, bent({ stuck: [2] }), 250)).toEqual(['the stuck roles are [2,3] and not [2]']);
  });
});

describe('the verdicts of release 0.1.0', () => {
  test.each([...RANDOM_SETS, ...TANGLED_SETS, ...LINKED_SETS])('$name', ({ verdicts, digest, write }) => {
    const texts = Array.from(verdicts, (_, index) => write(index));
    expect(createHash('sha256').update(texts.join('')).digest('hex').slice(0, 16)).toBe(digest);
    // The benchmark takes them all.
    const some = texts.slice(0, Math.ceil(texts.length / 50));
    expect(some.map((text) => toLetter(verifyPolicy(readValid(text)))).join('')).toBe(verdicts.slice(0, some.length));
  });
});

test('every sample has its verdict, and the answer to each of its assertions', () => {
  const lines = readFileSync(new URL('samples/verdicts.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  for (const { name, policy, verdict: kind, holds = [], ...rest } of lines.map((line) => JSON.parse(line))) {
    const verdict = verifyPolicy(readValid(policy));
    expect(verdict, name).toMatchObject({ kind, ...rest });
    expect(verdict.assertions?.map((result) => result.holds) ?? [], name).toEqual(holds);
  }
});

test('an optional role that can never be held is named, and one that can is not', () => {
  const policy = read(
    'A nominates B endorsed-by C; A nominates C endorsed-by B; A nominates D in A; A releases D; B is optional; C is optional; D is optional',
  );
  expect(verifyPolicy(policy)).toEqual({ kind: 'consistent', completable: true, neverHeld: [2, 3] });
});

test('an assertion that the bound leaves open is neither proved nor broken', () => {
  const policy = read('A nominates B not in C; A nominates C not in B; assert B never in C');
  expect(verifyPolicy(policy, { maxStates: 1 })).toMatchObject({ kind: 'consistent', assertions: [{ holds: null }] });
  expect(verifyPolicy(policy).assertions).toEqual([{ holds: true }]);
});

test('progress rises to the bound, and no further', () => {
  const shares = [];
  const { kind } = verifyPolicy(readValid(writeRing(20)), {
    maxStates: 20_000,
    onProgress: (share) => shares.push(share),
  });
  expect(kind).toBe('undecided');
  expect(shares).toEqual(shares.toSorted());
  expect(shares.at(-1)).toBeGreaterThan(0.5);
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});

test('a board that votes its last members in can split its votes', () => {
  const { counterexample } = verifyPolicy(readValid(writeVotingBoard(7)));
  expect(counterexample.explanation[0]).toMatch(
    /^R5 waits for the vote of R6 or R7; R6 waits for the vote of R5 or R7;/,
  );
});
