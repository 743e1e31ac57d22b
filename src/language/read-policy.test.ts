import { describe, expect, test } from 'vitest';
import { writeExpression } from './expression.ts';
import { listClauses, spellParty } from './policy.ts';
import { readPolicy } from './read-policy.ts';
import { readSamples } from './testing/read-samples.ts';

function read(text) {
  const { policy, diagnostics } = readPolicy(text);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return policy;
}

/** The last statement as it was understood, with every role spelt from the root. */
function readLast(text) {
  const policy = read(text);
  const { requester, verb, role, endorsement, within } = policy.statements.at(-1);
  const spell = (party) => spellParty(policy, party);
  return [
    `${spell(requester)} ${verb}s ${spell(role)}`,
    listClauses(policy.statements.at(-1))
      .map(({ negated, expression }) => `${negated ? 'not in' : 'in'} ${writeExpression(expression, spell)}`)
      .join(' and '),
    endorsement && `endorsed-by ${writeExpression(endorsement, spell)}`,
    within && `within ${within}`,
  ]
    .filter(Boolean)
    .join(' ');
}

describe('roles', () => {
  test.each([
    ['{ A is case-creator; A nominates B } { A releases B } {}', ['A', 'B']],
    ['A nominates B; case-creator A; A is case-creator', ['B', 'A']],
    ['A IS Case-Creator; under S, A Nominates B', ['A', 'S.B']],
    ['case-creator A; Under S.T, A nominates B; T.B nominates S.C', ['A', 'S.T.B', 'S.C']],
    ['case-creator A; Under S, A nominates X; Under T, A nominates X', ['A', 'S.X', 'T.X']],
    ['case-creator A; Under Last_Look, A nominates B; B nominates "last  look".C', ['A', 'Last_Look.B', 'Last_Look.C']],
    ['case-creator A; Under S, A nominates B; self nominates S.B; C nominates self', ['A', 'S.B', 'C']],
    ['case-creator Käufer; KA\u0308UFER nominates 供应商; 供应商 nominates "R&D"', ['Käufer', '供应商', '"R&D"']],
    ['case-creator Straße; STRASSE nominates نامه\u200cرسان', ['Straße', 'نامه\u200cرسان']],
    ['case-creator "in"; "in" nominates "say \\"no\\" \\\\"', ['"in"', '"say \\"no\\" \\\\"']],
    ['case-creator __proto__; __proto__ nominates constructor', ['__proto__', 'constructor']],
    ['\ufeffA\u00a0is case\u2011creator;\vA nominates “Head\u00a0Office” endorsed–by A', ['A', '"Head Office"']],
    ['case-creator Office; O\ufb03ce nominates „Co‑Signer“', ['Office', '"Co‑Signer"']],
  ])('%s', (text, paths) => {
    expect(read(text).roles.map(({ path }) => path)).toEqual(paths);
  });

  test('carry their flags, and tasks their numbers and roles', () => {
    const { roles, tasks } = read(`case-creator A; case-creator B; Under S, A nominates C; C is multi-instance;
      C is multi-instance; C performs Pay; Under S, A performs Pay`);
    expect(roles.map(({ id, creator, multi }) => [id, creator, multi])).toEqual([
      [1, true, false],
      [2, true, false],
      [3, false, true],
    ]);
    expect(tasks.map(({ id, path, role }) => [id, path, role])).toEqual([
      [1, 'Pay', 3],
      [2, 'S.Pay', 1],
    ]);
  });
});

describe('references', () => {
  const ROLES = 'case-creator X; X nominates S.X; X nominates S.T.X; X nominates U.Only;';
  test.each([
    ['X releases Only', 'X releases U.Only'],
    ['Under S, X releases Only', 'S.X releases U.Only'],
    ['Under S.T, X releases Only', 'S.T.X releases U.Only'],
    ['Under S.V, X releases Only', 'S.X releases U.Only'],
    ['Under U, T.X releases X', 'S.T.X releases X'],
  ])('%s', (statement, meaning) => {
    expect(readLast(ROLES + statement)).toBe(meaning);
  });
});

describe('requests', () => {
  const ROLES = 'case-creator A; A nominates B; A nominates C; A nominates M; M is multi-instance;';
  test.each([
    ['B nominates self', 'self nominates B'],
    ['B nominates B', 'self nominates B'],
    ['B releases B', 'self releases B'],
    ['B replaces B endorsed-by B and self, within 2 Hours', 'B replaces B endorsed-by B and self within 7200'],
    ['self replaces B', 'self replaces B'],
    ['A releases M in A or B and not in C and in M', 'A releases M in A or B and not in C and in M'],
    ['A releases M in 1 of (A)', 'A releases M in 1 of (A)'],
    [
      'A releases B endorsed-by 2 of (B, 3 of M, A or C) within 1 week',
      'A releases B endorsed-by 2 of (self, 3 of M, A or C) within 604800',
    ],
    ['requests expire after 1 day; A releases B endorsed-by C', 'A releases B endorsed-by C within 86400'],
    ['requests expire after 1 day; A releases B endorsed-by C within 1 minute', 'A releases B endorsed-by C within 60'],
    ['requests expire after 1 day; A releases B', 'A releases B'],
    ['A, B, C are separate; A replaces B in M', 'A replaces B in M and not in A or C'],
    ['B, C are separate; C, B, M are separate; C nominates B', 'C nominates B not in C and not in M'],
    ['B, C are separate; A releases B', 'A releases B'],
    ['M releases self', 'self releases M'],
    ['M nominates M endorsed-by M', 'M nominates M endorsed-by M'],
    ['C nominates B not in B endorsed-by B or A', 'C nominates B not in B endorsed-by self or A'],
    ['A releases M, endorsers B or C endorsed-by self', 'A releases M endorsed-by (B or C) and self'],
    ['A releases M in ((A and B)) or (C and (A or B))', 'A releases M in A and B or C and (A or B)'],
  ])('%s', (statement, meaning) => {
    expect(readLast(ROLES + statement)).toBe(meaning);
  });
});

test('the other statements are in the policy', () => {
  const policy = read(`case-creator A; A nominates B; B is optional; B or A or B performs Pay; B, A are separate;
    assert B never in A; requests expire after 3 days`);
  expect(policy).toMatchObject({
    roles: [{ id: 1 }, { optional: true }],
    statements: [{ constraint: { negated: true, separation: 0 } }],
    tasks: [{ role: 2, roles: [2, 1] }],
    separations: [{ roles: [2, 1] }],
    assertions: [{ role: 2, negated: true, expression: { kind: 'party', party: 1 } }],
    expiry: { within: 259_200 },
  });
});

test('what reads both as an assertion and as a replacement is the assertion', () => {
  const roles = 'case-creator assert; assert nominates replaces; assert nominates never;';
  expect(read(`${roles} assert replaces never in assert`).assertions).toMatchObject([{ role: 2 }]);
  expect(readLast(`${roles} assert replaces never not in assert`)).toBe('assert replaces never not in assert');
});

test.each(readSamples())('sample: $name', ({ policy: text, roles, code, line }) => {
  const { policy, diagnostics } = readPolicy(text);
  expect(policy === undefined).toBe(code !== undefined);
  if (code) expect(diagnostics).toContainEqual(expect.objectContaining({ code, ...(line && { line }) }));
  if (roles) expect(policy.roles.map(({ path }) => path)).toEqual(roles);
});

test('a text of which nothing can be read is not called empty', () => {
  expect(readPolicy('# Draft\n').diagnostics.map(({ code }) => code)).toEqual(['syntax']);
});
