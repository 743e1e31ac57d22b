import assert from 'node:assert/strict';
import { listParties } from '../../src/language/expression.ts';
import { getStatement, type Policy, type Statement } from '../../src/language/policy.ts';
import type { Operation } from '../../src/lifecycle/operation.ts';
import { countBytes } from '../../src/solidity/contract-size.ts';
import { encodePacket } from '../../src/solidity/packet.ts';
import { WORKLOADS } from '../../src/solidity/testing/workloads.ts';
import { type Deployed, deployText } from './deploy-text.ts';
import type { TARGETS_V2 } from './gas-targets.ts';
import { mean, sum } from './measure-workload.ts';
import { type NamedStep, signPacket } from './sign-packet.ts';
import type { TestChain } from './test-chain.ts';

export type ExtensionGas = Record<keyof typeof TARGETS_V2 | 'bytes' | 'deploy' | 'smallPacketByCalls', number>;

/** The gas of each piece of work that interface 2 has a target for. */
export async function measureExtensions(chain: TestChain): Promise<ExtensionGas> {
  const deployed = await deployText(chain, WORKLOADS.orderToCashWithDeadlines());
  const requests = planOrderToCash(deployed.policy);
  const steps = requests.flat();
  const openCase = async (earlier: readonly NamedStep[]): Promise<bigint> => {
    const { caseId } = await deployed.createCase('Customer');
    await sendEach(deployed, caseId, earlier);
    return caseId;
  };
  const submit = async (caseId: bigint, signed: readonly NamedStep[], inRuns = false): Promise<number> => {
    const data = encodePacket('submit', await signPacket(deployed, caseId, signed, { inRuns }));
    const { succeeded, gas } = await chain.send({ to: deployed.address, data });
    assert.ok(succeeded, 'The packet was refused.');
    return gas;
  };

  const { caseId, gas: create } = await deployed.createCase('Customer');
  const used = await sendEach(deployed, caseId, steps);
  const endorsed = requests.filter((request) => request.length > 1).map(([nomination]) => nomination);
  const twice = requests.find((request) => request.length === 3) ?? assert.fail();
  const [nomination = assert.fail()] = twice;
  const before = steps.slice(0, steps.indexOf(nomination));
  return {
    bytes: countBytes(deployed.artifact.deployedBytecode),
    deploy: deployed.deploymentGas,
    create,
    nominate: Math.max(...used.filter((_, i) => endorsed.includes(steps[i]))),
    vote: mean(used.filter((_, i) => steps[i]?.op === 'accept')),
    withdraw: sum(
      await sendEach(deployed, await openCase([...before, nomination]), [{ ...nomination, op: 'withdraw' }]),
    ),
    quorumVote: await measureQuorum(chain),
    smallPacket: await submit(await openCase(before), twice),
    smallPacketByCalls: sum(used.slice(before.length, before.length + twice.length)),
    caseByCalls: create + sum(used),
    caseByPacket: create + (await submit(await openCase([]), steps)),
    caseByPassedPacket: create + (await submit(await openCase([]), passRound(requests), true)),
  };
}

/** The case of `measureOrderToCash`: each nomination, with its votes. */
function planOrderToCash(policy: Policy): NamedStep[][] {
  const holderOf = (role: number): string => policy.roles[role - 1]?.path.replace('Carrier', 'Candidate') ?? '';
  const plan = ({ verb, requester, role, endorsement }: Statement, actor: string): NamedStep[] => {
    const named = { verb, requester, role, actor, turn: 1 };
    const votes = listParties(endorsement).map((as): NamedStep => ({ ...named, op: 'accept', as, by: holderOf(as) }));
    return [{ ...named, op: verb, as: requester, by: holderOf(requester) }, ...votes];
  };
  return policy.statements.flatMap((statement) => {
    const actors = [holderOf(statement.role), ...(policy.roles[statement.role - 1]?.multi ? ['another'] : [])];
    return actors.map((actor) => plan(statement, actor));
  });
}

/** The same steps as a packet gets them that goes from hand to hand, each account adding all that it can. */
function passRound(requests: readonly NamedStep[][]): NamedStep[] {
  const waiting = requests.map((request) => [...request]);
  const isBound = (role: number): boolean => waiting.every(([next]) => next?.role !== role);
  const ordered: NamedStep[] = [];
  while (waiting.some(({ length }) => length > 0)) {
    const ready = waiting.filter(([next]) => next && isBound(next.as));
    const chosen = ready.find(([next]) => next?.by === ordered.at(-1)?.by) ?? ready[0];
    ordered.push(chosen?.shift() ?? assert.fail());
  }
  return ordered;
}

/** The mean of the four votes that pass a request, in a place that has had none before. */
async function measureQuorum(chain: TestChain): Promise<number> {
  const deployed = await deployText(chain, WORKLOADS.quorum());
  const { requester: founder, role: member } = getStatement(deployed.policy, 0);
  const { role } = getStatement(deployed.policy, 1);
  const members = ['m1', 'm2', 'm3', 'm4'];
  const { caseId } = await deployed.createCase('founder');
  await sendEach(deployed, caseId, [
    ...members.map((actor): Operation => ({ op: 'nominate', by: 'founder', as: founder, role: member, actor })),
    { op: 'nominate', by: 'm1', as: member, role, actor: 'eve' },
  ]);
  const votes = members.map((by): Operation => ({ op: 'accept', by, as: member, role, actor: 'eve' }));
  return mean(await sendEach(deployed, caseId, votes));
}

async function sendEach(deployed: Deployed, caseId: bigint, operations: readonly Operation[]): Promise<number[]> {
  const used: number[] = [];
  for (const operation of operations) {
    const { refusal, gas } = await deployed.perform(caseId, operation);
    assert.equal(refusal, undefined, `${JSON.stringify(operation)} was refused: ${refusal}`);
    used.push(gas);
  }
  return used;
}
