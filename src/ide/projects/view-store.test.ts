import { afterEach, expect, test, vi } from 'vitest';
import { followRoute, setView, useView } from './view-store.ts';

const target = { chainId: 1, address: `0x${'1'.repeat(40)}` };
const LIST = `#/cases/1/${target.address}`;

afterEach(() => vi.unstubAllGlobals());

/** The page's history, oldest first, after it opened at `hash` and the view was changed so. */
function browse(hash, ...changes) {
  const entries = [hash];
  vi.stubGlobal('location', {
    get hash() {
      return entries.at(-1);
    },
  });
  vi.stubGlobal('history', {
    pushState: (_state, _title, hash) => entries.push(hash),
    replaceState: (_state, _title, hash) => entries.splice(-1, 1, hash),
  });
  useView.setState({ step: 'verify' }, true);
  if (hash.startsWith('#/') && hash !== '#/new') followRoute();
  for (const change of changes) setView(change);
  return entries;
}

test('Back from a case leads to the list of cases, and from there to the step before', () => {
  expect(browse('#/test', { step: 'cases' }, { target }, { target: { ...target, caseId: 2 } })).toEqual([
    '#/test',
    LIST,
    `${LIST}/2`,
  ]);
});

test('a choice within a page is in the address, and is no stop for Back', () => {
  expect(browse('', { traceStep: 1 }, { netForm: 'roles' })).toEqual(['#/verify/step/1/roles']);
  expect(browse(`${LIST}/2/text`, { step: 'verify' })).toEqual([`${LIST}/2/text`, '#/verify/text']);
});

test.each(['#share=1.', '#/new'])('%s is not left in the history', (hash) => {
  expect(browse(hash, { step: 'test' })).toEqual(['#/test']);
});

test('Back from the IDE leads to the invitation, and no other way does', () => {
  const invitation = `#/invitation/1/${target.address}/2`;
  expect(browse(invitation, { isInvitation: undefined })).toEqual([invitation, `${LIST}/2`]);
  expect(browse(invitation, { step: 'verify' }, { step: 'cases' })).toEqual([invitation, '#/verify', `${LIST}/2`]);
});
