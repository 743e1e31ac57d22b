import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../language/diagnostic.ts';
import { spellName } from '../language/name.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { KEYWORD_ENTRIES } from './keywords.ts';
import { readScenarios } from './read-scenarios.ts';
import { writeStep } from './write-step.ts';

const policy = readValid(`
  Buyer is case-creator;
  Buyer nominates Vendor endorsed-by self;
  Under X, Buyer nominates Clerk;
  Under Y, Buyer nominates Clerk;
  Vendor performs "Ship goods";
  Under X, Clerk performs File;
  Under Y, Clerk performs File;`);

const around = (step) => `scenario s {\nalice creates the case;\n${step}\nexpect bob is unbound for Vendor;\n}`;
const actions = ({ steps }) => steps.map(({ range, ...action }) => action);
const show = (text) =>
  readScenarios(text, policy).diagnostics.map(({ code, from, to, message }) => [code, text.slice(from, to), message]);

test('reads every form of step, and an actor keeps its first spelling', () => {
  const { scenarios, diagnostics } = readScenarios(
    `scenario "All of it" {
      Ann_Lee creates the case;
      "ann lee" as buyer nominates bob for Vendor;
      BOB as self accepts bob for Vendor;
      refused: bob as Vendor rejects carl for X.Clerk;
      bob as Vendor releases carl from y.clerk;
      bob as Vendor replaces X.Clerk with carl;
      REFUSED BECAUSE Has-Votes: bob as Vendor withdraws carl for X.Clerk;
      wait 1 week; wait 90 Minutes;
      expect bob is releasing for Vendor;
      expect bob can perform ship_goods;
      expect bob cannot perform Y.File
    }`,
    policy,
  );
  const operate = (op, by, as, role, actor, refused = false) => ({
    kind: 'operate',
    operation: { op, by, as, role, actor },
    refused,
  });
  expect(diagnostics).toEqual([]);
  expect(scenarios[0].name).toBe('All of it');
  expect(actions(scenarios[0])).toEqual([
    { kind: 'create', actor: 'Ann_Lee' },
    operate('nominate', 'Ann_Lee', 1, 2, 'bob'),
    operate('accept', 'bob', 0, 2, 'bob'),
    operate('reject', 'bob', 2, 3, 'carl', true),
    operate('release', 'bob', 2, 4, 'carl'),
    operate('replace', 'bob', 2, 3, 'carl'),
    { ...operate('withdraw', 'bob', 2, 3, 'carl', true), because: 'has-votes' },
    { kind: 'wait', seconds: 604_800 },
    { kind: 'wait', seconds: 5400 },
    { kind: 'expect-state', actor: 'bob', role: 2, state: 'releasing' },
    { kind: 'expect-task', actor: 'bob', task: 1, can: true },
    { kind: 'expect-task', actor: 'bob', task: 3, can: false },
  ]);
});

const OWN_WORDS = [...KEYWORD_ENTRIES.map(([, { spellings }]) => spellings[0]), '2'].filter(
  (word) => spellName(word) === word,
);

test.each([' ', '\n'])('the language’s own words serve as actors, roles and tasks, with %j between words', (gap) => {
  const wordy = readValid(OWN_WORDS.map((word) => `${word} is case-creator; ${word} performs ${word};`).join(''));
  for (const actor of OWN_WORDS) {
    const steps = [
      { kind: 'create', actor },
      ...wordy.roles.flatMap(({ id }) => [
        { kind: 'operate', refused: false, operation: { op: 'accept', by: actor, as: id, role: id, actor } },
        { kind: 'operate', refused: true, operation: { op: 'release', by: actor, as: id, role: id, actor } },
        {
          kind: 'operate',
          refused: true,
          because: 'occupied',
          operation: { op: 'replace', by: actor, as: id, role: id, actor },
        },
        { kind: 'wait', seconds: 120 },
        { kind: 'expect-state', actor, role: id, state: 'bound' },
        { kind: 'expect-task', actor, task: id, can: true },
      ]),
    ];
    const text = `scenario ${actor} { ${steps.map((step) => writeStep(wordy, step)).join('; ')} }`;
    const { scenarios, diagnostics } = readScenarios(text.replaceAll(' ', gap), wordy);
    expect(diagnostics, actor).toEqual([]);
    expect(actions(scenarios[0])).toEqual(steps);
  }
});

describe('errors', () => {
  test.each([
    ['alice as Buyer nominates bob;', 'syntax', 'bob', 'Write `for` after `bob`.'],
    ['alice as', 'syntax', 'as', 'Write a role or `self` after `as`.'],
    ['alice nominates bob for Vendor;', 'syntax', 'nominates', 'Say which role the actor acts as'],
    ['alice as Buyer nominates bob for Head of Sales;', 'syntax', 'of', 'with spaces is written in double quotes'],
    ['Ann Lee as Buyer nominates bob for Vendor;', 'syntax', 'Lee', 'with spaces is written in double quotes'],
    ['bob as self nominates self for Vendor;', 'syntax', 'self', 'write their name on both sides'],
    ['refused: alice creates the case;', 'syntax', 'creates', 'Only a request, a vote or a withdrawal can be refused.'],
    [
      'refused: expect bob is bound for Vendor;',
      'syntax',
      'bob',
      'Only a request, a vote or a withdrawal can be refused.',
    ],
    ['refused: wait 3 days;', 'syntax', '3', 'Only a request, a vote or a withdrawal can be refused.'],
    ['alice as Buyer replaces Vendor;', 'syntax', 'Vendor', 'Write `with` after `Vendor`.'],
    ['alice as Buyer replaces Vendor with', 'syntax', 'with', 'Write an actor’s name after `with`.'],
    ['refused because tired: alice as Buyer nominates bob for Vendor;', 'syntax', 'tired', '`not-admitted`'],
    ['wait three days;', 'syntax', 'three', 'as in `wait 3 days`'],
    ['wait 3;', 'syntax', '3', '`days`, `hours`'],
    ['wait 2 months;', 'syntax', 'months', '`days`, `hours`'],
    ['wait 0 days;', 'limit', 'wait 0 days', 'from 1 second to 520 weeks'],
    ['wait 521 weeks;', 'limit', 'wait 521 weeks', 'from 1 second to 520 weeks'],
    ['bob creates the case;', 'syntax', 'bob creates the case', 'A scenario is one case'],
    ['expect bob can perform "Ship goods;', 'syntax', '"Ship goods;', 'This quote is never closed.'],
    ['refused: alice as Buyer nominates bob for Judge;', 'unknown-role', 'Judge', 'There is no role `Judge`.'],
    ['expect bob is bound for Clerk;', 'ambiguous-role', 'Clerk', 'Write `X.Clerk` or `Y.Clerk`.'],
    ['expect bob cannot perform Fly;', 'unknown-task', 'Fly', 'There is no task `Fly`.'],
    ['expect bob can perform File;', 'ambiguous-task', 'File', 'Write `X.File` or `Y.File`.'],
    [`expect ${'b'.repeat(129)} is bound for Vendor;`, 'limit', 'b'.repeat(129), 'the limit is 128'],
  ])('%s', (step, code, marked, message) => {
    expect(show(around(step))).toEqual([[code, marked, expect.stringContaining(message)]]);
  });

  test.each([
    ['scenario s { }', 's', 'A scenario starts by creating its case.'],
    ['scenario', 'scenario', 'Write the scenario’s name in double quotes after `scenario`.'],
    ['scenario "" { a creates the case }', '""', 'This name is empty.'],
    ['alice creates the case;', 'alice', 'Steps stand inside'],
  ])('%s', (text, marked, message) => {
    expect(show(text)).toEqual([['syntax', marked, expect.stringContaining(message)]]);
  });

  test.each([
    around('alice as Buyer nominates bob for Vendor'),
    around('alice as Buyer nominate bob for Vendor;'),
    around('alice as Buyer releases bob for Vendor;'),
    around('alice as Buyer nominates in for Vendor;'),
    around('alice as Buyer nominates b\u200bob for Vendor;'),
    around('refused alice as Buyer nominates bob for Vendor;'),
    around('refused because not-admited: alice as Buyer nominates bob for Vendor;'),
    around('refused becuase not-holder: alice as Buyer nominates bob for Vendor;'),
    around('refusd because not-holder: alice as Buyer nominates bob for Vendor;'),
    around('refused because not-holder alice as Buyer nominates bob for Vendor;'),
    around('alice as Buyer replaces Vendor wiht bob;'),
    around('alice as Buyer withdraw bob for Vendor;'),
    around('alice as Buyer withdraws bob from Vendor;'),
    around('alice as Buyer nominates bob as Vendor;'),
    around('alice as Buyer replaces Vendor by bob;'),
    around('wait 3 days'),
    around('wait 3 dys;'),
    around('wiat 3 days;'),
    around('expct bob is bound for Vendor;'),
    around('expect bob is bond for Vendor;'),
    around('expect bob is bound for Vendr;'),
    around(';'),
    'senario s { alice creates the case }',
    'scenario s { alice creates the case',
    'scenario s { alice creates the case };',
  ])('one fix mends %j', (text) => {
    const { diagnostics } = readScenarios(text, policy);
    expect(diagnostics).toHaveLength(1);
    expect(show(applyEdits(text, diagnostics[0].fixes[0].edits))).toEqual([]);
  });

  test('all are reported, and only the scenarios that have one are held back', () => {
    const { scenarios, unreadable, diagnostics } = readScenarios(
      `scenario a { x creates the case; x as; x as Nobody nominates y for Vendor }
       scenario b { x creates the case }
       scenario c { x creates the case;
       scenario d { x creates the case }`,
      policy,
    );
    expect(diagnostics.map(({ line }) => line)).toEqual([1, 1, 3]);
    expect(scenarios.map(({ name }) => name)).toEqual(['b', 'd']);
    expect(unreadable.map(({ name }) => name)).toEqual(['a', 'c']);
  });

  test('with no policy, the syntax is still checked and nothing can be run', () => {
    const { scenarios, diagnostics } = readScenarios(`${around('expect b is bound for Judge;')} scenario`, undefined);
    expect(scenarios).toEqual([]);
    expect(diagnostics.map(({ code }) => code)).toEqual(['syntax']);
  });

  test('a text past the limit is refused whole', () => {
    expect(show(around('').repeat(20_000))).toEqual([['limit', '', expect.stringContaining('1 MiB')]]);
  });
});

describe('an actor who is only ever refused', () => {
  const tried = (actor, more = '') =>
    around(
      `alice as Buyer nominates clerk1 for X.Clerk; refused: ${actor} as Buyer nominates ${actor} for Vendor; ${more}`,
    );

  test.each([
    ['alcie', 'alice'],
    ['alic', 'alice'],
    ['Allice', 'alice'],
    ['bov', 'bob'],
  ])('%s is taken for %s, and the scenario still runs', (slip, meant) => {
    const { diagnostics, scenarios } = readScenarios(tried(slip), policy);
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'misspelt-actor' }]);
    expect(applyEdits(tried(slip), diagnostics[0].fixes[0].edits)).toBe(tried(meant));
    expect(scenarios).toHaveLength(1);
  });

  test('is warned of beside another scenario’s error', () => {
    expect(show(`${tried('alcie')} scenario`).map(([code]) => code)).toEqual(['misspelt-actor', 'syntax']);
  });

  test.each([tried('mallory'), tried('clerk2'), tried('ALICE'), tried('alcie', 'expect alcie is unbound for Buyer;')])(
    'is no slip in %j',
    (text) => expect(show(text)).toEqual([]),
  );
});

test('no damage to a text makes the reader throw, or drop a token in silence', () => {
  const tokens =
    `scenario s { alice creates the case ; refused : alice as Buyer nominates bob for X . Clerk ; expect bob can perform ship_goods ; } scenario t { bob creates the case ; wait 5 minutes ; refused because occupied : bob as Buyer replaces Vendor with carl ; expect bob is bound for Vendor ; }`.split(
      ' ',
    );
  const extra = fc.constantFrom(...tokens, 'self', '"', '"q"', '\n', ',', '(', '💥');
  const edit = fc.tuple(fc.nat(tokens.length), fc.nat(2), fc.array(extra, { maxLength: 2 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const words = edits.reduce((all, [at, count, put]) => all.toSpliced(at, count, ...put), tokens);
      const text = words.join(' ');
      const { tree, scenarios, unreadable, diagnostics } = readScenarios(text, policy);
      expect(String(tree), text).not.toContain('⚠');
      if (diagnostics.length > 0) return;
      expect(unreadable, text).toEqual([]);
      if (words.includes('"')) return;
      const rewritten = scenarios.map(
        ({ name, steps }) => `scenario ${name} ${steps.map((step) => writeStep(policy, step)).join(' ')}`,
      );
      const letters = (source) => source.toLowerCase().replace(/[\s;{}"_]/g, '');
      expect(letters(rewritten.join(''))).toBe(letters(text));
    }),
    { seed: 7, numRuns: 800 },
  );
});
