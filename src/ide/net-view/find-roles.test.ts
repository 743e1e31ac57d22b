import { expect, test } from 'vitest';
import { playCase, readNet } from '../../net/testing/sample-nets.ts';
import { findRoles } from './find-roles.ts';
import { snapCase } from './snapshot.ts';

const net =
  readNet(`"Regional Manager" is case-creator; Under Shipment, "Regional Manager" nominates Carrier endorsed-by self;
  "Regional Manager" nominates Manager;`);

test.each([
  ['manager', ['Manager', 'Regional Manager']],
  [' MAN  reg', ['Regional Manager']],
  ['regional_manager', ['Regional Manager']],
  ['shipment', ['Carrier']],
  ['eex_Shipment.Carrier(self)', ['Carrier']],
  ['Ann', ['Regional Manager']],
  ['(.*', []],
  ['"', []],
])('"%s" finds %j', (query, names) => {
  const found = findRoles(snapCase(net, playCase(net.policy), {}, String), query);
  expect(found.map((id) => net.policy.roles[id - 1]?.name)).toEqual(names);
});
