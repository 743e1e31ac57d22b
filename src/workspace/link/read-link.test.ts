import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { readPacket } from '../../chain/packet/packet-format.ts';
import { SANDBOX_CHAIN_ID } from '../../chain/sandbox/sandbox-identity.ts';
import { EXAMPLES } from '../../examples/examples.ts';
import { shareCase, shareView } from './choose-shared.ts';
import { isLinkAlone } from './find-link.ts';
import { checksum } from './link-format.ts';
import { makeLink, SAFE_LINK_LENGTH } from './make-link.ts';
import { readLink } from './read-link.ts';

const BASE = 'https://policies.example.org/rolebind/';
const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url), 'utf8');
const PROJECT = JSON.parse(sample('project-v1.rolebind.json'));
const [DEPLOYMENT] = PROJECT.deployments;
const TARGET = { chainId: DEPLOYMENT.chainId, address: DEPLOYMENT.address, caseId: 12 };
const SHARED = { name: 'Tiny', policy: 'A is case-creator;\nA nominates B;', scenarios: '', view: { step: 'test' } };
const { link: LINK } = makeLink(SHARED, BASE);
const FIRST = LINK.indexOf('=') + 1;

/** A link with a good checksum around any bytes. */
function wrap(bytes) {
  const packed = Buffer.from(bytes).toString('base64url');
  return `#share=1.${packed.length}.${packed}.${checksum(1, packed)}`;
}
const pack = (payload) => wrap(deflateSync(strToU8(JSON.stringify(payload))));

test('the frozen version-1 link opens whole', () => {
  const { name, policy, scenarios } = PROJECT;
  expect(readLink(sample('link-v1.txt'))).toEqual({
    shared: { name, policy, scenarios, deployment: DEPLOYMENT, view: { step: 'cases', target: TARGET } },
  });
});

test('any text comes back as it went in, through URL-safe characters alone', () => {
  const text = fc.oneof(fc.string({ unit: 'binary', size: 'large' }), fc.constant('\ufeff\r\n\ud800\0'));
  const property = fc.property(text, text, fc.nat(999), (policy, scenarios, traceStep) => {
    const shared = { name: 'Näme', policy, scenarios, view: { step: 'verify', traceStep } };
    const { link } = makeLink(shared, BASE);
    expect(link.slice(BASE.length)).toMatch(/^#share=[\w.-]+[0-9a-f]$/);
    expect(readLink(link)).toEqual({ shared });
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each(EXAMPLES)('$name with its scenarios fits in a chat message', ({ name, policy, scenarios }) => {
  const { link } = makeLink({ name, policy, scenarios, view: { step: 'verify' } }, BASE);
  expect(link.length).toBeLessThan(SAFE_LINK_LENGTH);
  expect(readLink(link).shared).toMatchObject({ policy, scenarios });
});

test('a link cut anywhere says that it was cut', () => {
  for (let end = LINK.indexOf('#') + 2; end < LINK.length; end++)
    for (const added of ['', '…', '...', ').', '%E2%80%A6'])
      expect(readLink(LINK.slice(0, end) + added).fault).toBe('cut-short');
});

test('a link with any one character changed, added or dropped does not open', () => {
  const body = LINK.indexOf('.', FIRST + 2) + 1;
  for (let at = FIRST; at < LINK.length; at++) {
    const [before, after] = [LINK.slice(0, at), LINK.slice(at + 1)];
    const other = LINK[at] === '7' ? '8' : '7';
    for (const link of [before + other + after, before + other + LINK[at] + after, before + after]) {
      const { fault } = readLink(link);
      expect(fault).toBeDefined();
      if (at >= body && at < LINK.length - 9) expect(fault).toBe('changed');
    }
  }
});

test.each(['.', ',', ')', ').', '!?', '>', '"', '”', '_', '-', '**', '。', '%22', '%3E', '%E3%80%82', '/', ' thanks'])(
  'what a chat program adds at the end is ignored: %s',
  (added) => expect(readLink(`See (${LINK}${added}`)).toEqual({ shared: SHARED }),
);

test('a link that a mail program wrapped and quoted opens, from a message, a form’s field or an address bar', () => {
  for (let width = 20; width <= 78; width++) {
    for (const quote of ['', '> ', '>> ', '> > ', '>', '&gt; ']) {
      const mail = `${quote}${LINK.match(new RegExp(`.{1,${width}}`, 'g')).join(`\r\n${quote}`)}`;
      const inField = [mail.replaceAll('\r\n', ''), mail.replaceAll('\r\n', ' ')];
      const inAddress = inField.map((text) => new URL(`#${text.split('#')[1]}`, BASE).hash);
      for (const text of [`${mail}\nRegards`, ...inField, ...inAddress])
        expect(readLink(text), text).toEqual({ shared: SHARED });
      expect(isLinkAlone(mail)).toBe(quote !== '&gt; ');
    }
  }
  const escaped = LINK.replace('#', '%23').replace('=', '%3D').replaceAll('.', '%2E');
  expect(readLink(escaped)).toEqual({ shared: SHARED });
});

test('a route, another site’s address and a policy that cites a link are not taken for links', () => {
  for (const text of ['#/test', '#/cases', '#sharing', '#shared']) expect(readLink(text).fault).toBe('not-a-link');
  for (const text of [`${BASE}#share`, `// ${LINK}`, `${LINK}\nA is case-creator;`])
    expect(isLinkAlone(text)).toBe(false);
});

test('a link keeps the form of the net, in a field that the first release drops', () => {
  const view = { step: 'verify', traceStep: 2, netForm: 'roles' };
  expect(readLink(sample('link-v1-net-form.txt')).shared).toEqual({ ...SHARED, view });
  const { link } = makeLink(shareView({ ...SHARED, deployments: [] }, view), BASE);
  const payload = JSON.parse(strFromU8(inflateSync(Buffer.from(link.split('.').at(-2), 'base64url'))));
  expect(payload).toMatchObject({ view: 'verify/step/2', netForm: 'roles' });
  const inCase = { step: 'cases', target: TARGET, netForm: 'text' };
  expect(readLink(makeLink(shareView(PROJECT, inCase), BASE).link).shared.view).toEqual(inCase);
});

test('a link of a newer release says so, whatever it holds', () => {
  for (const link of [LINK.replace('=1.', '=2.'), '#share=12.~~~']) expect(readLink(link).fault).toBe('newer');
});

test('a link that unpacks past the limits is refused before the rest is read', () => {
  // The tail is not deflate data, so reading that far would give another fault.
  const bomb = deflateSync(new Uint8Array(12 * 2 ** 20).fill(32), { level: 1 }).fill(255, -1000);
  expect(readLink(wrap(bomb)).fault).toBe('too-large');
  const policy = 'é'.repeat(2 ** 19 + 1);
  expect(readLink(pack({ ...SHARED, policy, view: 'verify' })).fault).toBe('too-large');
  expect(makeLink({ ...SHARED, policy }, BASE).error).toMatch(/too large/);
  expect(readLink(makeLink({ ...SHARED, policy: policy.slice(1) }, BASE).link).shared.policy).toHaveLength(2 ** 19);
});

test('a well-wrapped link with the wrong contents does not open', () => {
  const badAddress = { ...SHARED, view: 'cases', deployment: { ...DEPLOYMENT, address: 'https://example.org' } };
  for (const link of [wrap([]), wrap([255, 255]), pack(null), pack({ policy: 1 }), pack(badAddress)])
    expect(readLink(link).fault).toBe('changed');
  expect(readLink(BASE).fault).toBe('not-a-link');
});

test('a link brings in no field but its own, and a name of one plain line', () => {
  const deployment = { ...DEPLOYMENT, rpcUrl: 'https://example.org' };
  const link = pack({ ...SHARED, id: 'x', models: [], name: ' A\n\u202eB ', view: 'elsewhere', deployment });
  expect(readLink(link).shared).toEqual({ ...SHARED, name: 'A B', view: { step: 'verify' }, deployment: DEPLOYMENT });
});

test('a link holds only the deployment on screen, and never one in the sandbox', () => {
  expect(shareView(PROJECT, { step: 'cases', target: TARGET }).deployment).toEqual(DEPLOYMENT);
  expect(shareView(PROJECT, { step: 'verify', target: TARGET }).deployment).toBeUndefined();
  const inSandbox = shareCase(PROJECT, { ...DEPLOYMENT, chainId: SANDBOX_CHAIN_ID }, 1);
  expect([inSandbox.deployment, inSandbox.view]).toEqual([undefined, { step: 'cases' }]);
});

test('an invitation holds the deployed text, and not the later draft or its scenarios', () => {
  expect(readLink(makeLink(shareCase(PROJECT, DEPLOYMENT, 12), BASE).link).shared).toEqual({
    name: PROJECT.name,
    policy: DEPLOYMENT.policy,
    scenarios: '',
    deployment: DEPLOYMENT,
    view: { step: 'cases', target: TARGET, isInvitation: true },
  });
});

test('the frozen link to a packet opens at its signed steps', () => {
  const { view, deployment } = readLink(sample('link-v1-packet.txt')).shared;
  expect(readPacket(view.target.packet).packet).toMatchObject({
    contract: deployment.address,
    caseId: 1,
    steps: [{ op: 'nominate', role: 4 }],
  });
});

test('an invitation says so in a field that the first release drops', () => {
  const view = { step: 'cases', target: TARGET, isInvitation: true };
  expect(readLink(sample('link-v1-invitation.txt')).shared).toMatchObject({ deployment: DEPLOYMENT, view });
  const { link } = makeLink(shareCase(PROJECT, DEPLOYMENT, 12), BASE);
  const payload = JSON.parse(strFromU8(inflateSync(Buffer.from(link.split('.').at(-2), 'base64url'))));
  expect(payload).toMatchObject({ view: `cases/${TARGET.chainId}/${TARGET.address}/12`, invitation: true });
  expect(readLink(pack({ ...SHARED, view: 'test', invitation: true })).shared.view).toEqual({ step: 'test' });
});

test('a link made at the Model step opens at the verdict, since it holds no model', () => {
  expect(shareView(PROJECT, { step: 'model' }).view).toEqual({ step: 'verify' });
});
