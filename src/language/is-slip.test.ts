import { expect, test } from 'vitest';
import { isSlip } from './is-slip.ts';

test.each([
  ['Carrier', 'Carreir'],
  ['Seller', 'Seler'],
  ['Seller', 'Sellet'],
  ['Head Office', 'HeadOffice'],
  ['Carrier Invoicing', 'carrier_invoicnig'],
  ['alice', 'alcie'],
  ['bob', 'bbo'],
  ['bob', 'bobb'],
  ['Käufer', 'Kaufer'],
])('%s and %s are a slip apart', (a, b) => {
  expect([isSlip(a, b), isSlip(b, a)]).toEqual([true, true]);
});

test.each([
  ['Seller', 'seller'],
  ['R1', 'R2'],
  ['Role12', 'Role21'],
  ['Reviewer', 'Reviewer2'],
  ['Invoicer', 'Invoicee'],
  ['Lender', 'Sender'],
  ['Bank', 'BankA'],
  ['BankA', 'BankB'],
  ['party a', 'party b'],
  ['Judge II', 'Judge III'],
  ['CEO', 'CFO'],
  ['AB', 'BA'],
  ['第一审批人', '第二审批人'],
])('%s and %s are not', (a, b) => {
  expect([isSlip(a, b), isSlip(b, a)]).toEqual([false, false]);
});
