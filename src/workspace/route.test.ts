import { expect, test } from 'vitest';
import { SANDBOX_CHAIN_ID } from '../chain/sandbox/sandbox-identity.ts';
import { formatRoute, parseRoute } from './route.ts';

const address = '0x5FbDB2315678afecb367f032d93F642f64180aa3';

test.each([
  ...['verify', 'test', 'contract', 'cases', 'model', 'reference'].map((step) => [step, { step }]),
  ['verify/step/0', { step: 'verify', traceStep: 0 }],
  ['verify/roles', { step: 'verify', netForm: 'roles' }],
  ['verify/step/2/text', { step: 'verify', traceStep: 2, netForm: 'text' }],
  [`cases/1/${address}/4/text`, { step: 'cases', target: { chainId: 1, address, caseId: 4 }, netForm: 'text' }],
  [
    `cases/1/${address}/4/packet/1.a-_.0f`,
    { step: 'cases', target: { chainId: 1, address, caseId: 4, packet: '1.a-_.0f' } },
  ],
  [`invitation/1/${address}/4`, { step: 'cases', target: { chainId: 1, address, caseId: 4 }, isInvitation: true }],
  [
    `invitation/1/${address}/4/packet/new`,
    { step: 'cases', target: { chainId: 1, address, caseId: 4, packet: 'new' }, isInvitation: true },
  ],
  [`cases/1/${address}`, { step: 'cases', target: { chainId: 1, address } }],
  [`cases/31337/${address}/4`, { step: 'cases', target: { chainId: 31337, address, caseId: 4 } }],
])('%s', (route, view) => {
  expect(parseRoute(route)).toEqual(view);
  expect(formatRoute(view)).toBe(route);
});

test('a route that is only partly understood gives its step alone', () => {
  expect(parseRoute('verify/step/-1')).toEqual({ step: 'verify' });
  for (const tail of ['0x12', `${address}/0`, `${address}/${'9'.repeat(20)}`])
    expect(parseRoute(`cases/1/${tail}`)).toEqual({ step: 'cases' });
  expect(parseRoute('test/roles')).toEqual({ step: 'test' });
  expect(parseRoute('nowhere')).toBeUndefined();
});

test('an invitation to no case, or to the sandbox, opens the IDE', () => {
  for (const tail of [`1/${address}`, `${SANDBOX_CHAIN_ID}/${address}/4`, '1/0x12'])
    expect(parseRoute(`invitation/${tail}`)).toEqual(parseRoute(`cases/${tail}`));
});
