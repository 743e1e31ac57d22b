import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from './diagnostic.ts';
import { isSlip } from './is-slip.ts';
import { getMeaningKey } from './meaning-key.ts';
import { findKeyword } from './name.ts';
import { parsePolicy } from './parse-policy.ts';
import { readPolicy } from './read-policy.ts';
import { readSamples } from './testing/read-samples.ts';

const SCOPED = `Customer is case-creator;
Customer nominates Supplier endorsed-by self;
Under Shipment, Supplier nominates Candidate;
Under Shipment, Candidate is multi-instance;
Under Shipment, Supplier nominates Carrier in Candidate endorsed-by Customer;
Under Carrier Invoicing, Carrier nominates Invoicer endorsed-by Supplier and Customer;
Under Carrier Invoicing, Invoicer performs "Send invoice";
Under Supplier Invoicing, Supplier nominates Invoicer not in Shipment.Carrier and in Supplier;
Under Supplier Invoicing, Supplier releases Invoicer endorsed-by Customer or Carrier;
`;
const POLICIES = [SCOPED, ...readSamples().flatMap(({ policy }) => (policy.startsWith('// A') ? policy : []))];

const TOKENS = new Map(
  POLICIES.map((text) => [
    text,
    parsePolicy(text).tokens.filter(
      ({ from, to, parent }) => /^(?:[a-z-]+|;)$/i.test(text.slice(from, to)) && parent.type !== 'Task',
    ),
  ]),
);

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const TYPOS = [
  (word, at) => word.slice(0, at) + word.slice(at + 1),
  (word, at) => word.slice(0, at) + word[at] + word.slice(at),
  (word, at) => word.slice(0, at) + (word[at + 1] ?? '') + word[at] + word.slice(at + 2),
  (word, at, letter) => word.slice(0, at) + letter + word.slice(at + 1),
  (word, at, letter) => word.slice(0, at) + letter + word.slice(at),
];

/** A valid policy, and one of its keywords, roles or scopes with a typo, or one of its semicolons mistyped. */
const slips = fc
  .noBias(
    fc.tuple(
      fc.constantFrom(...POLICIES),
      fc.nat(9999),
      fc.constantFrom(...TYPOS),
      fc.nat(99),
      fc.constantFrom(...LETTERS),
    ),
  )
  .map(([valid, pick, mistype, at, letter]) => {
    const tokens = TOKENS.get(valid);
    const { from, to, type } = tokens[pick % (tokens.length - 1)];
    const word = valid.slice(from, to);
    const insert = word === ';' ? ['', ',', ':', '.'][at % 4] : mistype(word, at % word.length, letter);
    return { valid, word, type, from, insert, text: applyEdits(valid, [{ from, to, insert }]) };
  });

/** Not a name that is written once, nor a typo that could be meant: another acronym, `day`, `Head of Sales`, `2 or`. */
function canBeTold({ valid, word, type, insert }) {
  if (insert.toLowerCase() === word.toLowerCase()) return false;
  if (type === 'Name') return word !== 'CRO' && !findKeyword(insert) && valid.split(word).length > 2;
  return !/^(?:any|day|end|for|no|of|on|or|week)$/.test(insert);
}

test('the first problem after a slip is at the slip, and its first fix gives the policy back', () => {
  const originals = new Map(POLICIES.map((text) => [text, readPolicy(text)]));
  const seen = { keyword: 0, name: 0, sign: 0 };
  const wrong = [];
  for (const slip of fc.sample(slips, { seed: 20_190_603, numRuns: 1000 })) {
    const { valid, word, type, from, insert, text } = slip;
    if (!canBeTold(slip)) continue;
    const original = originals.get(valid);
    const { policy, diagnostics } = readPolicy(text);
    // A valid text with a name that may be new on purpose, such as `Suppliee`, has nothing to report.
    if (policy && type === 'Name' && !isSlip(word, insert)) continue;
    seen[type === 'Name' ? 'name' : word === ';' ? 'sign' : 'keyword']++;
    const first = diagnostics.find(({ code, severity }) => severity === 'error' || code === 'misspelt-name');
    const isAtSlip = first && first.from <= from + insert.length && from <= first.to;
    const mended = first?.fixes && readPolicy(applyEdits(text, first.fixes[0].edits)).policy;
    if (!isAtSlip || !mended || getMeaningKey(mended) !== getMeaningKey(original.policy)) {
      wrong.push(`${word} as ${insert}: ${first?.message}`);
    }
  }
  expect(wrong).toEqual([]);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
});
