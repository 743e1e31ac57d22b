import { expect, test } from 'vitest';
import { applyEdits } from './diagnostic.ts';
import { readPolicy } from './read-policy.ts';
import { markRanges, unmark } from './testing/marked-text.ts';

const START = 'A is case-creator; A nominates B; A nominates M; M is multi-instance;\n';

test.each([
  [
    'name-spelling',
    'A releases «b»',
    '`b` and `B` are the same role, since letter case is ignored. Write `B`, or choose another name.',
    'A releases B',
  ],
  [
    'name-spelling',
    'Under Hub, A nominates C; B nominates «HUB».C',
    '`HUB` and `Hub` are the same scope, since letter case is ignored. Write `Hub`, or choose another name.',
    'Under Hub, A nominates C; B nominates Hub.C',
  ],
  [
    'shadowed-role',
    'Under S.T, A nominates «B»',
    'This defines a new role, `S.T.B`, which hides `B` inside its scope. Rename one of them, or move this statement out of the scope if they are one role.',
  ],
  [
    'implicit-self',
    '«C» nominates C',
    '`C` has no holder until it is filled, so this lets any account put itself forward. Write `self` if you mean that, or else the role that nominates.',
    'self nominates C',
  ],
  [
    'single-holder-pool',
    'A nominates C in M and «B»',
    '`B` has one holder, so there is only one actor to choose. If several may hold it, add `B is multi-instance;`',
    'B is multi-instance;\nA nominates C in M and B',
  ],
  [
    'one-way-separation',
    'A nominates C not in «D»; A nominates D',
    'The holder of `C` can still be given `D` afterwards. To keep the two apart, add `C, D are separate;`',
    'C, D are separate;\nA nominates C not in D; A nominates D',
    'A nominates C not in D; A nominates D not in C',
  ],
  [
    'one-way-separation',
    'A nominates D in M; A releases D; D nominates C not in «D»',
    'The holder of `C` can still be given `D` afterwards. To keep the two apart, add `C, D are separate;`',
    'A nominates D in M; A releases D; C, D are separate;\nD nominates C not in D',
    'A nominates D in M and not in C; A releases D; D nominates C not in D',
  ],
  [
    'one-holder-decides',
    'M nominates C endorsed-by «M»',
    'Any one holder votes for `M`, so one of them can make this request and endorse it too. Ask for a quorum, such as `2 of M`, or let another role endorse.',
    'M nominates C endorsed-by 2 of M within 14 days',
  ],
  [
    'one-holder-decides',
    'A releases M endorsed-by «M»',
    'Any one holder votes for `M`, so one of them can vote on their own release. Ask for a quorum, such as `2 of M`, or let another role endorse.',
    'A releases M endorsed-by 2 of M within 14 days',
  ],
  [
    'misspelt-name',
    'A nominates «Carreir»; B nominates Carrier',
    'This defines a new role, `Carreir`, which is used nowhere else. Did you mean `Carrier`?',
    'A nominates Carrier; B nominates Carrier',
  ],
  [
    'misspelt-name',
    'Under Dry Dock, A nominates C; Under «Dry Dokc», A nominates D',
    'This defines a new scope, `"Dry Dokc"`, which is used nowhere else. Did you mean `"Dry Dock"`?',
    'Under Dry Dock, A nominates C; Under Dry Dock, A nominates D',
  ],
  [
    'not-in-both',
    'A releases M not in «(A) and B»',
    'This bars only an actor who holds both. To bar each, write `or`. If you mean it, put it in parentheses.',
    'A releases M not in (A) or B',
    'A releases M not in ((A) and B)',
  ],
  [
    'repeated-party',
    'A nominates C endorsed-by M and B and «M» and M within 1 day',
    '`M` votes once, however often it is named. For several holders, write `3 of M`.',
    'A nominates C endorsed-by 3 of M and B within 1 day',
  ],
  [
    'repeated-party',
    'M releases M endorsed-by M and «M»',
    '`M` votes once, however often it is named. For several holders, write `2 of M`.',
    'M releases M endorsed-by 2 of M within 14 days',
  ],
  [
    'repeated-party',
    'A nominates C endorsed-by B and «B»',
    '`B` votes once, however often it is named. Name it once.',
    'A nominates C endorsed-by B',
  ],
  [
    'repeated-party',
    'A nominates C endorsed-by 2 of (M, «M», B)',
    '`M` votes once, however often it is named. For several holders, write `2 of M`.',
  ],
  [
    'repeated-party',
    'A nominates C endorsed-by M endorsed-by «M»',
    '`M` votes once, however often it is named. For several holders, write `2 of M`.',
    'A nominates C endorsed-by 2 of M within 14 days',
  ],
  [
    'release-can-be-stalled',
    '«B releases B endorsed-by A»; A replaces B',
    'A holder of `B` can ask for its own release, and while that waits `A` cannot replace it. Give the request a deadline.',
    'B releases B endorsed-by A within 14 days; A replaces B',
  ],
  [
    'open-role-has-power',
    '«self replaces B»; B replaces A',
    'Any account can take `B` unendorsed, and then replace `A`. Add `endorsed-by` and a role that you trust.',
  ],
  [
    'open-role-has-power',
    '«self nominates M»; M releases M',
    'Any account can take `M` unendorsed, and then release `M`. Add `endorsed-by` and a role that you trust.',
  ],
  [
    'open-role-has-power',
    '«self nominates C not in A endorsed-by self or A»; A nominates D endorsed-by C',
    'Any account can take `C` unendorsed, and then endorse the nomination of `D`. Add `endorsed-by` and a role that you trust.',
  ],
])('%s: %j', (code, marked, message, ...fixed) => {
  const text = START + unmark(marked);
  const { policy, diagnostics } = readPolicy(text);
  expect(policy).toBeDefined();
  expect(diagnostics).toMatchObject([{ severity: 'warning', code, message }]);
  expect(markRanges(text, diagnostics)).toBe(START + marked);
  const results = (diagnostics[0].fixes ?? []).map(({ edits }) => applyEdits(text, edits));
  expect(results).toEqual(fixed.map((each) => START + each));
  for (const result of results) expect(readPolicy(result).diagnostics).toEqual([]);
});

test.each([
  ['underscores for spaces', 'A nominates "C D"; A releases C_D'],
  ['one name in two scopes side by side', 'A nominates S.C; A nominates T.C'],
  ['members who bring in members', 'M nominates M'],
  ['a quorum of the role itself', 'M releases M endorsed-by 3 of M and M within 1 day'],
  ['a vote that has weight', 'A nominates C endorsed-by 2 of (A, A, B, M)'],
  ['an own release that blocks no other', 'B releases B endorsed-by A'],
  ['an own release that gives way', 'requests expire after 1 day; B releases B endorsed-by A; A releases B'],
  ['names that differ on purpose', 'A nominates R1; A nominates R2; A nominates Invoicer; A nominates Invoicee'],
  ['two common words', 'A nominates Lender; A nominates Leader'],
  ['a resignation', 'B releases B'],
  ['a choice of two single holders', 'A nominates C in A or B'],
  ['separation from a case-creator who stays', 'A nominates C not in A'],
  ['separation from a role that is filled first, for good', 'B nominates C; C nominates D not in B'],
  ['a multi-instance role that endorses for others', 'A nominates C endorsed-by M'],
  ['an open role with no power', 'self nominates M; M performs Bid; self releases M'],
  [
    'an open role that is vetted',
    'self nominates C endorsed-by A; self nominates C2 in M; C nominates D endorsed-by C2',
  ],
])('no warning for %s', (_, text) => {
  expect(readPolicy(START + text).diagnostics).toEqual([]);
});
