import { expect, test } from 'vitest';
import { REFUSALS } from '../lifecycle/operation.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { completeScenario } from './complete-scenario.ts';

const policy = readValid(`
  Buyer is case-creator;
  Under Shipment, Buyer nominates Carrier;
  Under Pay Out, Buyer nominates Clerk;
  Under Shipment, Buyer nominates Clerk;
  Carrier performs "Ship goods";`);

const ROLES = ['Buyer', 'Carrier', '"Pay Out".Clerk', 'Shipment.Clerk'];

function complete(marked) {
  const text = marked.replace('|', '');
  const found = completeScenario(text, marked.indexOf('|'), policy);
  return found && [text.slice(found.from, found.to), found.suggestions.map(({ text, label = text }) => label)];
}

test.each([
  ['|', '', ['alice', 'expect', 'refused:', 'refused because', 'wait']],
  ['ex|', 'ex', ['alice', 'expect', 'refused:', 'refused because', 'wait']],
  ['"Bo B" |', '', ['as', 'creates the case']],
  ['alice as |', '', [...ROLES, 'self']],
  [
    'alice as Buyer no|m bob for Carrier;',
    'nom',
    ['nominates', 'releases', 'replaces', 'accepts', 'rejects', 'withdraws'],
  ],
  ['alice as Buyer replaces |', '', ROLES],
  ['alice as Buyer replaces Carrier |', '', ['with']],
  ['alice as Buyer replaces Carrier with |', '', ['alice']],
  ['alice as Buyer withdraws bob |', '', ['for']],
  ['wait 3 |', '', ['weeks', 'days', 'hours', 'minutes', 'seconds']],
  ['refused because not-|', 'not-', [...REFUSALS]],
  ['"Bo B" as Buyer nominates |', '', ['alice', '"Bo B"']],
  ['alice as Buyer releases bob |', '', ['from']],
  ['refused: alice as self accepts bob for /* c */ |', '', ROLES],
  ['expect bob |', '', ['is', 'can perform', 'cannot perform']],
  ['expect bob is |', '', ['bound for', 'unbound for', 'nominated for', 'releasing for']],
  ['expect bob is bound for Shipment.C|', 'Shipment.C', ['Buyer', 'Shipment.Carrier', ...ROLES.slice(2)]],
  ['expect bob can perform "Sh|"', '"Sh"', ['"Ship goods"']],
  ['expect bob can perform "Sh|;', '"Sh', ['"Ship goods"']],
  ['} sc|', 'sc', ['scenario']],
])('%s', (step, replaced, labels) => {
  expect(complete(`scenario s {\n  alice creates the case;\n  ${step}\n}`)).toEqual([replaced, labels]);
});

test.each(['// al|', '/* al| */', 'scenario "A na|"', 'scenario s { a creates the case |'])('nothing at %s', (text) => {
  expect(complete(text)).toBeUndefined();
});
