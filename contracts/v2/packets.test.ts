import {
  concat,
  decodeFunctionData,
  decodeFunctionResult,
  encodeDeployData,
  encodeFunctionData,
  hashTypedData,
  pad,
  parseEventLogs,
  parseSignature,
  toHex,
  zeroAddress,
} from 'viem';
import { describe, expect, test } from 'vitest';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';
import { STATES } from '../../src/solidity/abi.ts';
import { abiV2, decodeRefusal, SIGNATURE_STATUSES } from '../../src/solidity/abi-v2.ts';
import { decodeStep, encodePacket, toTypedData } from '../../src/solidity/packet.ts';
import { runSolc } from '../../src/solidity/run-solc.ts';
import { writeStandardInput } from '../../src/solidity/standard-input.ts';
import { deployArtifact, deployText, encodeCall } from '../testing/deploy-text.ts';
import { FIRM, parseOperation } from '../testing/firm.ts';
import { deploySafe } from '../testing/safe.ts';
import { signPacket } from '../testing/sign-packet.ts';
import { accountOf, addressOf, CHAIN_ID, startTestChain } from '../testing/test-chain.ts';
import { useTestChain } from '../testing/use-test-chain.ts';

const chain = await useTestChain();
const deployed = await deployText(chain, FIRM);
const { policy, read } = deployed;
const [OWNER, AUDITOR, VENDOR] = [1, 2, 3];
const INVALID = { refusal: 'invalid-signature', signature: 0 };

/** By default it is about the Owner's nomination, at the place's first turn. */
const step = (words, named = {}) => ({
  verb: 'nominate',
  requester: OWNER,
  turn: 1,
  ...parseOperation(deployed, words),
  ...named,
});
const NOMINATION = step('olga Owner nominate Vendor vic');
const VOTES = [step('ann Auditor accept Vendor vic'), step('vic self accept Vendor vic')];

async function submit(packet, target = deployed) {
  const call = { to: target.address, data: typeof packet === 'string' ? packet : encodePacket('submit', packet) };
  const { succeeded, output } = await target.chain.call(call);
  expect((await target.chain.send(call)).succeeded).toBe(succeeded);
  return succeeded ? 'applied' : decodeRefusal(output);
}

async function inspect(packet) {
  const { output } = await chain.call({ to: deployed.address, data: encodePacket('inspect', packet) });
  const [hashes, statuses] = decodeFunctionResult({ abi: abiV2, functionName: 'inspect', data: output });
  return { hashes, statuses: statuses.map((status) => SIGNATURE_STATUSES[status]) };
}

/** A case in which olga is the Owner and ann the Auditor. */
async function openCase(target = deployed) {
  const { caseId } = await target.createCase('olga');
  const run = async (words) =>
    expect((await target.perform(caseId, parseOperation(target, words))).refusal).toBeUndefined();
  await run('olga Owner nominate Auditor ann');
  return {
    caseId,
    run,
    sign: (steps, terms) => signPacket(target, caseId, steps, terms),
    stateOf: async (actor) => STATES[await target.read('stateOf', caseId, VENDOR, addressOf(actor))],
  };
}

/** The packet with one signature and its steps. */
const takeOut = (packet, index) => ({
  ...packet,
  steps: packet.steps.filter(({ signature }) => signature === index).map((each) => ({ ...each, signature: 0 })),
  signatures: [packet.signatures[index]],
});
const withSignature = (packet, change) => ({ ...packet, signatures: [{ ...packet.signatures[0], ...change }] });
const hashOf = (packet) => hashTypedData(toTypedData(policy, packet, packet.signatures[0], packet.steps));

test('a stranger submits a nomination and its votes, and the events name the signers', async () => {
  const { sign, stateOf } = await openCase();
  const packet = await sign([NOMINATION, ...VOTES]);
  expect(await inspect(packet)).toEqual({
    hashes: [0, 1, 2].map((index) => hashOf(takeOut(packet, index))),
    statuses: ['usable', 'usable', 'usable'],
  });
  const data = encodePacket('submit', packet);
  expect(decodeFunctionData({ abi: abiV2, data }).args[1].map(decodeStep)).toEqual(packet.steps);
  const { logs } = await chain.send({ from: addressOf('eve'), to: deployed.address, data });
  expect(parseEventLogs({ abi: abiV2, logs }).map(({ args }) => args.by)).toEqual(
    ['olga', 'ann', 'vic'].map(addressOf),
  );
  expect(await stateOf('vic')).toBe('bound');
  expect((await inspect(packet)).statuses).toEqual(['spent', 'spent', 'spent']);
});

test('a wallet shows words and names', async () => {
  const packet = await (await openCase()).sign([step('olga Owner nominate Head hal')]);
  expect(toTypedData(policy, packet, packet.signatures[0], packet.steps).message.steps).toEqual([
    {
      actingAs: 'Owner',
      action: 'request',
      kind: 'nomination',
      role: 'Board."Head of R&D"',
      actor: addressOf('hal'),
      requester: 'Owner',
      turn: 1n,
    },
  ]);
  expect(await submit(packet)).toBe('applied');
});

test('a packet goes through whole or not at all, and says which step was refused', async () => {
  const { sign, stateOf } = await openCase();
  const packet = await sign([NOMINATION, VOTES[0], step('eve self accept Vendor vic')]);
  expect(await submit(packet)).toEqual({ refusal: 'not-holder', step: 2 });
  expect(await stateOf('vic')).toBe('unbound');
});

test('each signature stands alone, and is spent once it has been applied', async () => {
  const { sign, stateOf } = await openCase();
  const packet = await sign([NOMINATION, ...VOTES]);
  expect(await submit(takeOut(packet, 1))).toEqual({ refusal: 'no-request', step: 0 });
  for (const index of [0, 2]) expect(await submit(takeOut(packet, index))).toBe('applied');
  expect((await inspect(packet)).statuses).toEqual(['spent', 'usable', 'spent']);
  expect(await submit(packet)).toEqual({ refusal: 'stale-request', step: 0 });
  expect(await submit(takeOut(packet, 1))).toBe('applied');
  expect(await stateOf('vic')).toBe('bound');
});

describe('a replay is refused', () => {
  test.each(['Vendor', 'Member'])('after the place is emptied: %s', async (role) => {
    const { sign, run } = await openCase();
    const packet = await sign(role === 'Vendor' ? [NOMINATION, ...VOTES] : [step('olga Owner nominate Member vic')]);
    const release = await sign([step(`olga Owner release ${role} vic`, { verb: 'release', turn: 2 })]);
    expect([await submit(packet), await submit(release)]).toEqual(['applied', 'applied']);
    expect(await submit(packet)).toEqual({ refusal: 'stale-request', step: 0 });
    await run(`olga Owner nominate ${role} vic`);
    expect(await submit(release)).toEqual({ refusal: 'stale-request', step: 0 });
    if (role === 'Vendor') expect(await submit(takeOut(packet, 1))).toEqual({ refusal: 'stale-request', step: 0 });
  });

  test('after the request has expired or been withdrawn', async () => {
    const { sign, run } = await openCase();
    const [request, withdrawal] = [await sign([NOMINATION]), await sign([{ ...NOMINATION, op: 'withdraw' }])];
    expect([await submit(request), await submit(withdrawal)]).toEqual(['applied', 'applied']);
    await run('olga Owner nominate Vendor vic');
    expect(await submit(withdrawal)).toEqual({ refusal: 'stale-request', step: 0 });
    await chain.rpc('evm_mine', (await chain.now()) + 86_400);
    expect(await submit(request)).toEqual({ refusal: 'stale-request', step: 0 });
  });

  test('in the same packet, and for a quorum’s voter who leaves and comes back', async () => {
    const { sign, run } = await openCase();
    await run('olga Owner nominate Member mo');
    await run('mo Member nominate Chair mo');
    const vote = await sign([step('mo Member accept Chair mo', { requester: 4 })]);
    const steps = [0, 1].map((signature) => ({ ...vote.steps[0], signature }));
    const twice = { ...vote, steps, signatures: [...vote.signatures, ...vote.signatures] };
    expect(await submit(twice)).toEqual({ refusal: 'already-voted', step: 1 });
    expect(await submit(vote)).toBe('applied');
    await run('olga Owner release Member mo');
    await run('olga Owner nominate Member mo');
    expect(await submit(vote)).toEqual({ refusal: 'already-voted', step: 0 });
    expect((await inspect(vote)).statuses).toEqual(['spent']);
  });

  test('in another case', async () => {
    const packet = await (await openCase()).sign([NOMINATION]);
    expect(await submit({ ...packet, caseId: Number((await openCase()).caseId) })).toEqual(INVALID);
  });

  test('on another contract, and at the same address on another chain', async ({ onTestFinished }) => {
    const chains = await Promise.all([startTestChain(), startTestChain('prague', CHAIN_ID + 1)]);
    for (const each of chains) onTestFinished(each.stop);
    const deployAndOpen = async (on) => {
      const target = await deployArtifact(on, policy, deployed.artifact);
      return { target, ...(await openCase(target)) };
    };
    const [home, fork, second] = [
      await deployAndOpen(chains[0]),
      await deployAndOpen(chains[1]),
      await deployAndOpen(chains[0]),
    ];
    expect([fork.target.address, fork.caseId, second.caseId]).toEqual([home.target.address, home.caseId, home.caseId]);
    const packet = await home.sign([NOMINATION]);
    expect([await submit(packet, fork.target), await submit(packet, second.target)]).toEqual([INVALID, INVALID]);
    expect(await submit(packet, home.target)).toBe('applied');
  });

  test('of a request that names no turn', async () => {
    const packet = await (await openCase()).sign([{ ...NOMINATION, turn: 0 }]);
    expect(await submit(packet)).toEqual({ refusal: 'stale-request', step: 0 });
  });
});

describe('a submitter can change nothing', () => {
  const STEPS = ['mo', 'max'].map((actor) => step(`olga Owner nominate Member ${actor}`));

  test('not one bit of a step, the case or the terms', async () => {
    const { sign } = await openCase();
    const data = encodePacket('submit', await sign([NOMINATION]));
    const [caseId, [word], [signature]] = decodeFunctionData({ abi: abiV2, data }).args;
    const flips = (value, bits) => Array.from({ length: bits }, (_, bit) => BigInt(value) ^ (1n << BigInt(bit)));
    const changed = [
      ...flips(word, 256).map((each) => [caseId, [each], [signature]]),
      ...flips(caseId, 256).map((each) => [each, [word], [signature]]),
      ...flips(signature.expiry, 64).map((expiry) => [caseId, [word], [{ ...signature, expiry }]]),
      ...flips(signature.epoch, 64).map((epoch) => [caseId, [word], [{ ...signature, epoch }]]),
      ...flips(signature.signer, 160).map((each) => [
        caseId,
        [word],
        [{ ...signature, signer: toHex(each, { size: 20 }) }],
      ]),
    ];
    const calls = [...changed.map((args) => encodeFunctionData({ abi: abiV2, functionName: 'submit', args })), data];
    const time = (await chain.now()) + 1;
    const results = await chain.simulate([
      { time, calls: calls.map((each) => ({ to: deployed.address, data: each })) },
    ]);
    expect(results.pop().succeeded).toBe(true);
    const refusals = [...new Set(results.map(({ output }) => output))].map((output) => decodeRefusal(output)?.refusal);
    expect(refusals.sort()).toEqual(['invalid-signature', 'malformed-packet']);
  });

  test.each([
    ['drop', ([first]) => [first]],
    ['reorder', (steps) => steps.toReversed()],
    ['repeat', (steps) => [...steps, steps[0]]],
    ['add', (steps) => [...steps, { ...steps[0], actor: addressOf('eve') }]],
  ])('nor %s a signer’s steps', async (_, change) => {
    const packet = await (await openCase()).sign(STEPS);
    expect(await submit({ ...packet, steps: change(packet.steps) })).toEqual(INVALID);
    expect(await submit(packet)).toBe('applied');
  });

  test('nor add a step that no signature covers, or a signature that covers no step', async () => {
    const packet = await (await openCase()).sign(STEPS);
    const malformed = [
      { ...packet, steps: [...packet.steps, { ...packet.steps[0], actor: addressOf('eve'), signature: 1 }] },
      { ...packet, signatures: [...packet.signatures, ...packet.signatures] },
      { ...packet, signatures: [] },
      { ...packet, steps: [], signatures: [] },
    ];
    for (const each of malformed) expect(await submit(each)).toEqual({ refusal: 'malformed-packet' });
  });

  test('nor have a signer shown one name while the step acts on another', async () => {
    const packet = await (await openCase()).sign(STEPS);
    const roles = policy.roles.map((role) => (role.name === 'Member' ? { ...role, path: 'Guest' } : role));
    const shown = toTypedData({ ...policy, roles }, packet, packet.signatures[0], packet.steps);
    expect(await submit(withSignature(packet, { data: await accountOf('olga').signTypedData(shown) }))).toEqual(
      INVALID,
    );
  });
});

test.each([
  ['requester', ['ann Auditor nominate Vendor vic'], 'stale-request'],
  ['actor', ['olga Owner nominate Vendor eve'], 'no-request'],
  [
    'turn',
    ['olga Owner nominate Vendor vic', 'olga Owner withdraw Vendor vic', 'olga Owner nominate Vendor vic'],
    'stale-request',
  ],
])('a vote that is signed ahead counts for no other %s', async (_, earlier, refusal) => {
  const { sign, run } = await openCase();
  const vote = await sign([VOTES[0]]);
  expect((await inspect(vote)).statuses).toEqual(['usable']);
  for (const words of earlier) await run(words);
  expect([await submit(vote), (await inspect(vote)).statuses]).toEqual([{ refusal, step: 0 }, ['spent']]);
});

test('nor for another verb', async () => {
  const { sign, run } = await openCase();
  await submit(await sign([NOMINATION, ...VOTES]));
  const [wrong, right] = await Promise.all(
    ['nominate', 'replace'].map((verb) => sign([step('ann Auditor accept Vendor wes', { verb, turn: 2 })])),
  );
  await run('olga Owner replace Vendor wes');
  expect([await submit(wrong), await submit(right)]).toEqual([{ refusal: 'stale-request', step: 0 }, 'applied']);
});

test('a signature works in the second before its expiry, and not at it', async () => {
  const expiry = (await chain.now()) + 1000;
  const packet = await (await openCase()).sign([NOMINATION], { expiry });
  const calls = [{ to: deployed.address, data: encodePacket('submit', packet) }];
  const [[early], [late]] = await Promise.all([expiry - 1, expiry].map((time) => chain.simulate([{ time, calls }])));
  expect([early.succeeded, decodeRefusal(late.output)]).toEqual([true, { refusal: 'expired-signature', signature: 0 }]);
  await chain.rpc('evm_mine', expiry);
  expect((await inspect(packet)).statuses).toEqual(['expired']);
});

test('a signature’s other spellings are refused', async () => {
  const packet = await (await openCase()).sign([NOMINATION]);
  const { data } = packet.signatures[0];
  const { r, s, yParity } = parseSignature(data);
  const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
  const mirrored = concat([r, toHex(ORDER - BigInt(s), { size: 32 }), toHex(28 - yParity)]);
  const compact = concat([r, toHex(BigInt(s) | (BigInt(yParity) << 255n), { size: 32 })]);
  for (const each of [mirrored, compact, concat([r, s, toHex(yParity, { size: 1 })]), concat([data, '0x00']), '0x']) {
    expect(await submit(withSignature(packet, { data: each }))).toEqual(INVALID);
  }
  expect(await submit(packet)).toBe('applied');
});

test('nobody signs for the zero address, which a failed recovery gives, or for a precompile', async () => {
  const packet = await (await openCase()).sign([
    step('vic self release Vendor vic', { verb: 'release', requester: 0 }),
  ]);
  for (const signer of [zeroAddress, pad('0x04', { size: 20 })]) {
    for (const data of [pad('0x1b', { size: 65 }), pad('0x', { size: 65 }), '0x']) {
      const steps = [{ ...packet.steps[0], actor: signer }];
      expect(await submit(withSignature({ ...packet, steps }, { signer, data }))).toEqual(INVALID);
    }
  }
});

test('a signer who has lost the role is refused, even within the packet', async () => {
  const { sign, run } = await openCase();
  const release = step('olga Owner release Auditor ann', { verb: 'release', turn: 2 });
  expect(await submit(await sign([NOMINATION, release, VOTES[0]]))).toEqual({ refusal: 'not-holder', step: 2 });
  const packet = await sign([NOMINATION, ...VOTES]);
  await run('olga Owner release Auditor ann');
  await run('olga Owner nominate Auditor amy');
  expect(await submit(packet)).toEqual({ refusal: 'not-holder', step: 1 });
});

test('a signer voids its own signatures, and nobody else’s', async () => {
  const { sign } = await openCase();
  const steps = [step('olga Owner nominate Vendor val'), step('val self accept Vendor val')];
  const packet = await sign(steps);
  const { logs } = await chain.send({
    from: addressOf('val'),
    to: deployed.address,
    data: encodeCall('voidSignatures'),
  });
  expect(parseEventLogs({ abi: abiV2, logs })[0].args).toEqual({ signer: addressOf('val'), epoch: 1n });
  expect(await submit(packet)).toEqual({ refusal: 'voided-signature', signature: 1 });
  expect((await inspect(packet)).statuses).toEqual(['usable', 'voided']);
  expect(await submit(takeOut(packet, 0))).toBe('applied');
  expect(await submit(await sign(steps.slice(1), { epoch: Number(await read('epochOf', addressOf('val'))) }))).toBe(
    'applied',
  );
});

test('a signature for the next epoch waits for it: the manual tells signers not to give one', async () => {
  const { sign, run } = await openCase();
  await run('olga Owner nominate Vendor vera');
  const packet = await sign([step('vera self accept Vendor vera')], { epoch: 1 });
  expect(await submit(packet)).toEqual({ refusal: 'voided-signature', signature: 0 });
  await chain.send({ from: addressOf('vera'), to: deployed.address, data: encodeCall('voidSignatures') });
  expect(await submit(packet)).toBe('applied');
});

describe('a contract account', () => {
  const mine = async (call) => {
    const receipt = await chain.send(call);
    expect(receipt.succeeded).toBe(true);
    return receipt;
  };

  /** The acceptance that a contract would give as the Auditor of a new case, with no signature yet. */
  async function prepareVote(signer) {
    const { caseId } = await deployed.createCase('olga');
    const from = addressOf('olga');
    await mine({ from, to: deployed.address, data: encodeCall('nominate', caseId, OWNER, AUDITOR, signer) });
    await deployed.perform(caseId, NOMINATION);
    return withSignature(await signPacket(deployed, caseId, [VOTES[0]]), { signer, data: '0x' });
  }

  test('signs as a real Safe, with all the owners that it needs, and can void', async () => {
    const owners = ['sue', 'sam'].map(accountOf);
    const [safe, other] = [await deploySafe(mine, CHAIN_ID, owners), await deploySafe(mine, CHAIN_ID, owners)];
    const [vote, voided] = [await prepareVote(safe.address), await prepareVote(safe.address)];
    const hash = hashOf(vote);
    for (const data of [
      '0x',
      await safe.sign(hash, owners.slice(1)),
      await other.sign(hash),
      await owners[0].sign({ hash }),
    ]) {
      expect(await submit(withSignature(vote, { data }))).toEqual(INVALID);
    }
    expect(await submit(withSignature(vote, { data: await safe.sign(hash) }))).toBe('applied');

    await mine(await safe.execute({ to: deployed.address, data: encodeCall('voidSignatures') }, 0));
    expect(await submit(withSignature(voided, { data: await safe.sign(hashOf(voided)) }))).toEqual({
      refusal: 'voided-signature',
      signature: 0,
    });
  });

  test('cannot be given the signature of another that has the same owner', async () => {
    // Unlike a Safe, it does not bind a hash to its own address.
    const source = `// SPDX-License-Identifier: MIT
      pragma solidity ^0.8.28;
      contract Wallet {
        address immutable OWNER;
        constructor(address owner) { OWNER = owner; }
        function isValidSignature(bytes32 hash, bytes calldata data) external view returns (bytes4) {
          return ecrecover(hash, uint8(data[64]), bytes32(data), bytes32(data[32:])) == OWNER ? msg.sig : bytes4(0);
        }
      }`;
    const wallet = await runSolc(
      cachedSolc,
      writeStandardInput({ 'Wallet.sol': source }, 'prague', 'Wallet'),
      'Wallet',
    );
    const deploy = async () =>
      (await mine({ data: encodeDeployData({ ...wallet, args: [addressOf('sue')] }) })).created;
    const [first, second] = [await deploy(), await deploy()];
    const { caseId, run, sign } = await openCase();
    await run('olga Owner nominate Member mo');
    await run('mo Member nominate Chair mo');
    for (const member of [first, second]) {
      await mine({
        from: addressOf('olga'),
        to: deployed.address,
        data: encodeCall('nominate', caseId, OWNER, 4, member),
      });
    }
    const vote = withSignature(await sign([step('sue Member accept Chair mo', { requester: 4 })]), { signer: first });
    const data = await accountOf('sue').sign({ hash: hashOf(vote) });
    expect(await submit(withSignature(vote, { signer: second, data }))).toEqual(INVALID);
    expect(await submit(withSignature(vote, { data }))).toBe('applied');
  });

  // mstore(0, the selector of isValidSignature), which is ERC-1271's yes.
  const YES = '631626ba7e60e01b5f52';
  test.each([
    ['says yes', `${YES}60205ff3`, 'applied'],
    ['says yes at great length', `${YES}620c00005ff3`, 'applied'],
    ['reverts with a yes', `${YES}60205ffd`, INVALID],
    ['says nothing', '00', INVALID],
    ['says only the first four bytes', `${YES}60045ff3`, INVALID],
    ['repeats the question', '365f5f37365ff3', INVALID],
    ['burns all its gas', '5b5f56', INVALID],
    ['writes to its storage first', `60015f55${YES}60205ff3`, INVALID],
  ])('that %s', async (name, code, outcome) => {
    const signer = addressOf(name);
    await chain.rpc('anvil_setCode', signer, `0x${code}`);
    expect(await submit(await prepareVote(signer))).toEqual(outcome);
  });

  test('that is an account with delegated code still signs with its key', async () => {
    const signer = addressOf('dee');
    await chain.rpc('anvil_setCode', signer, concat(['0xef0100', deployed.address]));
    const vote = await prepareVote(signer);
    expect(await submit(withSignature(vote, { data: await accountOf('dee').sign({ hash: hashOf(vote) }) }))).toBe(
      'applied',
    );
  });
});
