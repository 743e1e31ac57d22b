import { expect, test } from 'vitest';
import { analyzeAtCursor } from '../testing/marked-text.ts';
import { describeAt } from './describe-at.ts';

const START = 'case-creator Buyer; Buyer nominates Bank; Buyer nominates Bidder; Bidder is multi-instance;\n';

function describe(marked) {
  return describeAt(...analyzeAtCursor(START + marked));
}

test.each([
  ['Buyer i|s case-creator', 'Whoever creates a case holds Buyer in it.'],
  [
    'Bidder i|s multi-instance',
    'Any number of actors may hold Bidder at once, and any of them may act or vote for it.',
  ],
  ['Bank performs "Pay |out"', 'Only the holder of Bank may perform the task “Pay out”.'],
  ['Bank nomi|nates Agent', 'Bank may nominate any actor as Agent, with no vote.'],
  [
    'Bidder nomi|nates Agent in Bidder endorsed-by Bank and self',
    'Any holder of Bidder may nominate as Agent any actor who holds Bidder, if Bank and the nominee agree.',
  ],
  [
    'se|lf nominates Bidder not in Bank and Buyer',
    'Any actor who does not hold Bank and Buyer together may put itself forward as Bidder, with no vote.',
  ],
  [
    'Buyer rele|ases Bank endorsed-by Bank or Bidder',
    'Buyer may release the holder of Bank, if that holder or Bidder agrees.',
  ],
  ['Bidder rele|ases self', 'A holder of Bidder may resign, with no vote.'],
  ['Bank i|s optional', 'A case is complete even if nobody holds Bank.'],
  ['Bank or Buyer perf|orms Pay', 'Only a holder of Bank or Buyer may perform the task “Pay”.'],
  ['Bank, Buyer a|re separate', 'No actor may hold both Bank and Buyer.'],
  ['Bank, Buyer, Bidder a|re separate', 'No actor may hold more than one of Bank, Buyer and Bidder.'],
  ['ass|ert Bank never in Buyer or Bidder', 'To be proved: No holder of Bank ever holds Buyer or Bidder.'],
  ['ass|ert Bank always in Bidder', 'To be proved: Every holder of Bank always holds Bidder.'],
  ['requests exp|ire after 2 weeks', expect.stringContaining('fails after 14 days')],
  [
    'Bank rep|laces Bank endorsed-by Bank and self within 1 hour',
    'The holder of Bank may hand it on to any actor, if the present holder and the successor agree within 1 hour.',
  ],
  [
    'Bank, Buyer are separate; Buyer rep|laces Bank in Bidder',
    'Buyer may replace the holder of Bank with any actor who holds Bidder and does not hold Buyer, with no vote.',
  ],
  [
    'Buyer rel|eases Bank endorsed-by 2 of (Buyer, self, 3 of Bidder) within 3 days',
    'Buyer may release the holder of Bank, if at least 2 of (Buyer, that holder, 3 holders of Bidder) agree within 3 days.',
  ],
])('%j', (marked, summary) => {
  expect(describe(marked)).toMatchObject({ summary, facts: [] });
});

test('a role’s card says who nominates, endorses and releases it, and what it does', () => {
  const text = `Under S, Buyer nominates Agent in Bidder endorsed-by Bank; self releases Agent;
    Ag|ent releases Bank; Buyer releases Bidder endorsed-by Agent; Agent performs Ship`;
  expect(describe(text)).toMatchObject({
    title: 'S.Agent',
    summary: 'A role with one holder.',
    facts: [
      { label: 'Nominated by', lines: ['Buyer, for an actor who holds Bidder, if Bank agrees'] },
      { label: 'Released by', lines: ['its holder'] },
      { label: 'Releases', lines: ['Bank'] },
      { label: 'Votes on', lines: ['Bidder'] },
      { label: 'Tasks', lines: ['Ship'] },
    ],
  });
});

test('a long list is cut, and says by how much', () => {
  const { facts } = describe(`${[...'abcdefgh'].map((task) => `Bank performs ${task};`).join('')} Ba|nk releases Bank`);
  expect(facts.at(-1).lines).toEqual([...'abcde', 'and 3 more']);
});

test.each(['// Bu|yer', 'Bank nomi|nates Agent   endorsd-by Buyer', 'Bank rele|ases Nobody', 'Bank perf|orms'])(
  'nothing is claimed of %j',
  (marked) => {
    expect(describe(marked)).toBeUndefined();
  },
);
