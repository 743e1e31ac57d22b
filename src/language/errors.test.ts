import { describe, expect, test } from 'vitest';
import { applyEdits } from './diagnostic.ts';
import { readPolicy } from './read-policy.ts';
import { markRanges, unmark } from './testing/marked-text.ts';

const START = 'A is case-creator;\n';

/** The text has one error, between `«` and `»`, and its fixes give exactly these texts. */
function expectError(code, marked, message, fixed, start = START) {
  const text = start + unmark(marked);
  const { policy, diagnostics } = readPolicy(text);
  expect(policy).toBeUndefined();
  expect(diagnostics).toMatchObject([{ severity: 'error', code, message }]);
  expect(markRanges(text, diagnostics)).toBe(start + marked);
  const results = (diagnostics[0].fixes ?? []).map(({ edits }) => applyEdits(text, edits));
  expect(results).toEqual(fixed.map((each) => start + each));
  return diagnostics[0];
}

describe('syntax', () => {
  test.each([
    [
      'A nominates «B»\nA nominates C',
      'This statement runs into the next. Add `;` after `B`.',
      'A nominates B;\nA nominates C',
    ],
    ['A «nominates»\nA nominates C', 'This statement is unfinished. Write a role or `self` after `nominates`.'],
    ['«A»;', 'This statement is unfinished. Write `nominates`, `releases`, `replaces`, `performs` or `is` after `A`.'],
    ['A «performs»;', 'This statement is unfinished. Write the name of a task after `performs`.'],
    ['requests expire «in» 3 days', '`in` cannot stand here. Write `after`.', 'requests expire after 3 days'],
    [
      'requests expire after «1.5» days',
      'A duration is a whole number. Use a smaller unit: `36 hours`, not `1.5 days`.',
    ],
    ['A, B «is» separate', '`is` cannot stand here. Write `are`.', 'A, B are separate'],
    ['A, B «perform» T', 'The roles that perform a task have `or` between them, and a scope begins with `Under`.'],
    [
      'A nominates B endorsed-by 4 «M» within 1 day',
      'A word is missing. Write `of` before `M`.',
      'A nominates B endorsed-by 4 of M within 1 day',
    ],
    [
      'A nominates B endorsed-by 4 of «7» M within 1 day',
      'A count says how many must agree, and not out of how many. Remove the total.',
      'A nominates B endorsed-by 4 of M within 1 day',
    ],
    ['A is «big»', '`big` cannot stand here. Write `case-creator`, `multi-instance` or `optional` after `is`.'],
    ['self «performs» X', '`performs` cannot stand here. Write `nominates`, `releases` or `replaces` after `self`.'],
    [
      'A «likes» B endorsed-by A',
      '`likes` cannot stand here. Write `nominates`, `releases`, `replaces`, `performs` or `is` after `A`.',
    ],
    [
      '«$» A nominates B',
      '`$` cannot start a statement. Write a role, `Under`, `self`, `assert` or `requests expire after`.',
    ],
    [
      'A «nominats» B; B nominates C',
      '`nominats` is not a keyword. Write `nominates`.',
      'A nominates B; B nominates C',
    ],
    [
      'A nominates B «endorsed by» A',
      '`endorsed by` is not a keyword. Write `endorsed-by`.',
      'A nominates B endorsed-by A',
    ],
    [
      'A releases A «endorsed-\nby» A',
      '`endorsed- by` is not a keyword. Write `endorsed-by`.',
      'A releases A endorsed-by A',
    ],
    [
      'A releases A «endorsed» A',
      '`endorsed` is only half a keyword. Write `endorsed-by`.',
      'A releases A endorsed-by A',
    ],
    ['«Undr» S, A nominates B', '`Undr` is not a keyword. Write `Under`.', 'Under S, A nominates B'],
    ['Under «S» A nominates B', 'A scope ends with a comma. Add `,` after `S`.', 'Under S, A nominates B'],
    [
      'A nominates «Head Office»',
      'A name with spaces or signs needs quotes. Write `"Head Office"`.',
      'A nominates "Head Office"',
    ],
    [
      'A performs «Pay in full»',
      'A name with spaces or signs needs quotes. Write `"Pay in full"`.',
      'A performs "Pay in full"',
    ],
    [
      'Under «R and D», A nominates B',
      'A name with spaces or signs needs quotes. Write `"R and D"`.',
      'Under "R and D", A nominates B',
    ],
    ['A nominates «R&D» in A', 'A name with spaces or signs needs quotes. Write `"R&D"`.', 'A nominates "R&D" in A'],
    ["A nominates «'B'»", 'A name takes double quotes. Write `"B"`.', 'A nominates "B"'],
    ['A nominates «"B;»\nB nominates C', 'This quote is never closed. End the name with `"` on the same line.'],
    ['A nominates «""»', 'This name is empty. Write a name between the quotes.'],
    [
      'A nominates «"a\\b"»',
      'In a name, a backslash only escapes `"` or `\\`. Write `\\\\` for a backslash itself.',
      'A nominates "a\\\\b"',
    ],
    [
      'A nominates «In»',
      '`In` is a keyword, and a role is needed here. Write its name, or `"In"` if that is its name.',
      'A nominates "In"',
    ],
    ['A nominates B «and» C', 'A statement has one role on each side of its verb. Write a statement for each.'],
    ['A nominates B, «C»', 'A statement has one role on each side of its verb. Write a statement for each.'],
    [
      'A nominates B in A«,»B',
      'A comma does not join roles. Write `and` if all count, or `or` if any does.',
      'A nominates B in A and B',
      'A nominates B in A or B',
    ],
    ['A nominates B in A «||» B', 'Roles are joined by words. Write `or`.', 'A nominates B in A or B'],
    ['A nominates B«,» in A', 'No comma comes before a binding constraint. Remove it.', 'A nominates B in A'],
    [
      'A nominates B endorsed-by A «in» A',
      'A binding constraint, `in` or `not in`, comes before `endorsed-by`. Move it there.',
    ],
    ['A nominates B endorsed-by «not» A', 'An endorsement cannot be negated. List the roles that must agree.'],
    [
      'A nominates B in «not» A',
      '`not` applies to a whole clause. Write `not in`, and then the roles, with `and` between clauses.',
    ],
    [
      'A nominates B in «self»',
      '`self` cannot stand in a binding constraint, which lists roles. For the actor’s consent, write `endorsed-by self`.',
    ],
    ['self nominates «self»', '`self` cannot stand on both sides. Write a role in place of one of them.'],
    ['A nominates B in (A or «B»;', 'A parenthesis is left open. Add `)` after `B`.', 'A nominates B in (A or B);'],
    ['A nominates B in A«)»', 'This `)` closes nothing. Remove it.', 'A nominates B in A'],
    [
      'A nominates B«.»\nB nominates C',
      'Write a role after `.`, or end the statement with `;` in its place.',
      'A nominates B;\nB nominates C',
    ],
    ['«;»', 'This `;` ends no statement. Remove it.', ''],
    ['«}»', 'This `}` closes nothing. Remove it, or add `{` before the statements it groups.', ''],
    ['«#» one; two\nA nominates B', '`#` does not start a comment. Write `//`.', '// one; two\nA nominates B'],
    ['«/*» A nominates B', 'This comment is never closed. End it with `*/`.'],
  ])('%j', (marked, message, ...fixed) => {
    expectError('syntax', marked, message, fixed);
  });

  test.each([
    ['«{» case-creator A', 'This `{` is never closed. Add `}` after its last statement.', '{ case-creator A\n}'],
    [
      '«{» case-creator A {}',
      'This `{` is still open at the next, and braces do not nest. Add `}` after its last statement.',
      '{ case-creator A\n} {}',
    ],
    [
      '{ case-creator A } «A nominates B»',
      'This statement is outside the braces. Move it inside, or remove the braces: they only group.',
    ],
  ])('%j', (marked, message, ...fixed) => {
    expectError('syntax', marked, message, fixed, '');
  });
});

test.each([
  ['A nominates B«\u202e»', 'U+202E (right-to-left override)', 'A nominates B'],
  ['A nominates "B«\u200b»C"', 'U+200B (zero-width space)', 'A nominates "BC"'],
  ['A nominates B«\u200d»C', 'U+200D (zero-width joiner)', 'A nominates BC'],
  ['A nomi«\u00ad»nates B // \u202e', 'U+00AD (soft hyphen)', 'A nominates B // \u202e'],
])('encoding: %j', (marked, character, fixed) => {
  const message = `There is a hidden ${character} here, which could disguise one name as another. Delete it.`;
  expectError('encoding', marked, message, [fixed]);
});

describe('references', () => {
  const start = `${START}A nominates Supplier; A nominates S.X; A nominates "T U".X;\n`;
  test.each([
    [
      'unknown-role',
      '«Suplier» nominates B',
      'There is no role `Suplier`. Did you mean `Supplier`?',
      'Supplier nominates B',
    ],
    [
      'unknown-role',
      'A releases «Shipper»',
      'There is no role `Shipper`. A role is defined by nominating it, or by making it case-creator.',
    ],
    [
      'ambiguous-role',
      'A releases «X»',
      '`X` could be 2 different roles. Write `S.X` or `"T U".X`.',
      'A releases S.X',
      'A releases "T U".X',
    ],
  ])('%s: %j', (code, marked, message, ...fixed) => {
    expectError(code, marked, message, fixed, start);
  });
});

test.each([
  ['«»', 'The policy is empty. Begin with `Owner is case-creator;`', 'Owner is case-creator;\n'],
  ['«»// soon', 'The policy is empty. Begin with `Owner is case-creator;`', '// soon\nOwner is case-creator;\n'],
  [
    '{\n  «Buyer» nominates B }',
    'No role is case-creator, so nobody can start a case. Begin with `Buyer is case-creator;`',
    '{\n  Buyer is case-creator;\n  Buyer nominates B }',
  ],
])('no-case-creator: %j', (marked, message, fixed) => {
  expectError('no-case-creator', marked, message, [fixed], '');
});

test.each([
  [
    'duplicate-statement',
    'A releases A;\n«self releases A»',
    'Line 2 already says `self releases A`. Join the two statements into one, with `or` between alternatives.',
    1,
  ],
  [
    'duplicate-task',
    'A performs Pay;\nA performs «"pay"»',
    'The task `pay` is already given, on line 2. Name all its roles there, with `or` between them, or rename one of the tasks.',
    12,
  ],
])('%s points at both places', (code, marked, message, column) => {
  expect(expectError(code, marked, message, []).related).toMatchObject({ line: 2, column });
});

describe('a slip gets one error, which is at the slip', () => {
  const rest = '; Buyer nominates Seller; Buyer nominates Agent; Seller releases Agent';
  test.each([
    ['Buyer is «case-creater»', 'Buyer is case-creator'],
    ['Buyer is «case creator»', 'Buyer is case-creator'],
    ['Buyer is «the case-creator»', 'Buyer is case-creator'],
    ['Buyer «si» case-creator', 'Buyer is case-creator'],
    ['Buyer «case-creator»', 'Buyer is case-creator'],
    ['«Buyeris» case-creator', 'Buyer is case-creator'],
    ['«case creator» Buyer', 'case-creator Buyer'],
    ['«The» Buyer is case-creator', 'Buyer is case-creator'],
    ['«Buyre» is case-creator', 'Buyer is case-creator'],
  ])('%j', (marked, fixed) => {
    expectError(expect.any(String), marked + rest, expect.any(String), [fixed + rest], '');
  });

  const start = `${START}A nominates B; A nominates M; M is multi-instance;\n`;
  test.each([
    ['B «appoints» C endorsed-by A', 'B nominates C endorsed-by A'],
    ['B «may nominate» C', 'B nominates C'],
    ['B «nominatesC»', 'B nominates C'],
    ['B «nominates nominates» C', 'B nominates C'],
    ['B nominates C «endorsed – by» A', 'B nominates C endorsed-by A'],
    ['B nominates C «endorsed—by» A', 'B nominates C endorsed-by A'],
    ['B nominates C «approved by» A', 'B nominates C endorsed-by A'],
    ['B nominates C «not-in» A', 'B nominates C not in A'],
    ['B nominates C in M «not» in A', 'B nominates C in M and not in A'],
    ['B nominates C in M«,» not in A', 'B nominates C in M and not in A'],
    ['B nominates C endorsed-by «slef»', 'B nominates C endorsed-by self'],
    ['B nominates C endorsed-by «two» of (A, B)', 'B nominates C endorsed-by 2 of (A, B)'],
    ['B nominates C endorsed-by 2 «(»A, B)', 'B nominates C endorsed-by 2 of (A, B)'],
    ['B nominates C endorsed-by A within «3days»', 'B nominates C endorsed-by A within 3 days'],
    ['B nominates C endorsed-by A within «a» week', 'B nominates C endorsed-by A within 1 week'],
    ['B nominates C endorsed-by A «in» 2 days', 'B nominates C endorsed-by A within 2 days'],
    ['B nominates C«,» B nominates D', 'B nominates C; B nominates D'],
    ['Under S«:» B nominates C', 'Under S, B nominates C'],
    ['Under «S» A replaces B', 'Under S, A replaces B'],
    ['A, B «and» M are separate', 'A, B, M are separate'],
    ['A «and» B performs Pay', 'A or B performs Pay'],
    ['assert B «not» in A', 'assert B never in A'],
    ['«Asset Manager» nominates "Asset Manager"', '"Asset Manager" nominates "Asset Manager"'],
    ['B nominates «Head of Sales»', 'B nominates "Head of Sales"'],
    ['B nominates «Vendor Manager»', 'B nominates "Vendor Manager"'],
    ['B nominates «Selelr»; Seller nominates C', 'B nominates Seller; Seller nominates C'],
    ['B nominates Seller; «Selelr» nominates C', 'B nominates Seller; Seller nominates C'],
    ['B nominates «Skiper»; Skipper releases Skipper', 'B nominates Skipper; Skipper releases Skipper'],
    ['Under «Shipmnet», B nominates C; A releases Shipment.C', 'Under Shipment, B nominates C; A releases Shipment.C'],
    ['«1.» A nominates C;\n2. C nominates D;\n3) D releases C', 'A nominates C;\nC nominates D;\nD releases C'],
    [
      '«\uf0b7»\tA nominates C;\n/*\n * A is here */\n  o\tC nominates D',
      'A nominates C;\n/*\n * A is here */\n  C nominates D',
    ],
    ['B nominates C endorsed-by 2 of A, «B»'],
    ['B nominates C endorsed-by A within 1 day «endorsed-by» B'],
    ['B nominates C endorsed-by A within 3 «months»'],
    ['A, B «nominates» C'],
    ['B nominates Invoicer; «Regulator» releases B'],
    ['«C» releases B'],
  ])('%j', (marked, ...fixed) => {
    expectError(expect.any(String), marked, expect.any(String), fixed, start);
  });

  test('guillemets become quotes', () => {
    const text = `${START}A nominates « R&D »; "R&D" nominates B`;
    const [{ fixes }, ...others] = readPolicy(text).diagnostics;
    expect([applyEdits(text, fixes[0].edits), others]).toEqual([`${START}A nominates "R&D"; "R&D" nominates B`, []]);
  });
});

test('a numbered line that reads as a path is still a policy', () => {
  const { policy, diagnostics } = readPolicy('1. Buyer is case-creator;');
  expect([policy.roles[0].path, diagnostics]).toMatchObject(['1.Buyer', [{ code: 'numbered-list' }]]);
});

describe('rules that cannot be kept', () => {
  const start = `${START}A nominates B; A nominates M; M is multi-instance;\n`;
  test.each([
    ['invalid-count', 'A releases B in «0» of (A)', 'A count of 0'],
    ['invalid-count', 'A releases B endorsed-by «2» of (A and M)', 'more than the one listed'],
    ['invalid-count', 'A releases B endorsed-by «65» of M within 1 day', 'at most 64'],
    ['invalid-count', 'assert B never in «2 of M»', 'only after `endorsed-by`'],
    ['invalid-count', 'A releases B endorsed-by «1 of self»', 'one actor', 'A releases B endorsed-by self'],
    [
      'invalid-count',
      'A releases M endorsed-by «2 of B»',
      '`B` has one holder',
      'B is multi-instance;\nA releases M endorsed-by 2 of B',
    ],
    [
      'invalid-deadline',
      'A releases B endorsed-by «2 of M» or A;',
      'A quorum needs a deadline',
      'A releases B endorsed-by 2 of M or A within 14 days;',
    ],
    [
      'invalid-deadline',
      '«A replaces B endorsed-by self»',
      'A replacement with endorsers needs a deadline',
      'A replaces B endorsed-by self within 14 days',
    ],
    ['invalid-deadline', 'A releases B in (M), within «2 days»', 'needs no deadline', 'A releases B in (M)'],
    ['invalid-deadline', 'requests expire after «0 minutes»', 'Write a longer one'],
    ['invalid-deadline', 'requests expire after «3641 days»', 'Write a shorter one'],
    ['invalid-deadline', 'requests expire after 1 minute; «requests expire after 520 weeks»', 'has one'],
    ['invalid-replacement', 'A replaces «M»', 'no one holder to replace'],
    ['invalid-separation', 'A, B, «a» are separate', 'named twice', 'A, B are separate'],
    ['invalid-separation', 'C is case-creator; A, B, «C» are separate', 'holds both `A` and `C`'],
    ['syntax', 'B replaces «self»', 'write `B replaces B`', 'B replaces B'],
    ['syntax', 'assert B never in «self»', 'cannot stand in an assertion'],
    ['syntax', '«Under S, »requests expire after 1 day', 'the whole policy', 'requests expire after 1 day'],
    ['syntax', 'requests expire «after»; A replaces B endorsed-by A', 'Write a time such as `14 days`'],
  ])('%s: %j', (code, marked, part, ...fixed) => {
    expectError(code, marked, expect.stringContaining(part), fixed, start);
  });
});

test('every error is reported once, and none that only follows from another', () => {
  const marked = `A is «case creator»;
    «#» one
    «#» two
    A «nominats» B;
    B nominates «C»
    C nominates «Head Office»;
    C nominates «Head Clerk»;
    «Zed» releases C endorsed-by "Head Office";`;
  const text = unmark(marked);
  expect(markRanges(text, readPolicy(text).diagnostics)).toBe(marked);
});

test('no message repeats a control character', () => {
  const { diagnostics } = readPolicy(`${START}A releases "\x1b[2J"`);
  expect(diagnostics.map(({ code }) => code)).toEqual(['unknown-role', 'encoding']);
  expect(diagnostics[0].message).toContain('There is no role `"[2J"`.');
});

test('lines and columns count from 1, with any line ends', () => {
  const { diagnostics } = readPolicy('A is case-creator;\r\n\r  A releases B;\n\tA releases C');
  expect(diagnostics.map(({ line, column }) => [line, column])).toEqual([
    [3, 14],
    [4, 13],
  ]);
});
