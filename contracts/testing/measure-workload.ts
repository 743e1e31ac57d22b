import { encodeFunctionData } from 'viem';
import { listParties } from '../../src/language/expression.ts';
import { findStatement } from '../../src/language/policy.ts';
import type { Operation } from '../../src/lifecycle/operation.ts';
import { abi } from '../../src/solidity/abi.ts';
import { countBytes } from '../../src/solidity/contract-size.ts';
import { WORKLOADS } from '../../src/solidity/testing/workloads.ts';
import { type Deployed, deployText } from './deploy-text.ts';
import { addressOf, type TestChain } from './test-chain.ts';

/** The gas of each transaction of one case, by kind and in order. */
export interface Measurement {
  readonly bytes: number;
  readonly deploy: number;
  readonly create: number;
  readonly nominate: number[];
  readonly vote: number[];
  readonly release: number[];
  readonly canPerform: number[];
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return Math.round(sum(values) / values.length);
}

/**
 * Binds every role in the order of the statements, with every endorser accepting. Then it asks `canPerform` of each
 * task in a transaction, and makes every release. One actor takes all roles but the creator's, as `in` needs.
 */
export async function measureLadder(chain: TestChain, text: string): Promise<Measurement> {
  const deployed = await deployText(chain, text);
  const { statements, tasks } = deployed.policy;
  const { caseId, measurement, request } = await openCase(deployed, (role) => (role === 1 ? 'creator' : 'actor'));
  for (const { verb, requester, role } of statements) if (verb === 'nominate') await request(verb, requester, role);
  for (const { id } of tasks) {
    const args = [caseId, BigInt(id), addressOf('actor')] as const;
    if (!(await deployed.read('canPerform', ...args))) throw new Error(`Task ${id} cannot be performed.`);
    const data = encodeFunctionData({ abi, functionName: 'canPerform', args });
    measurement.canPerform.push((await chain.send({ to: deployed.address, data })).gas);
  }
  for (const { verb, requester, role } of statements) if (verb === 'release') await request(verb, requester, role);
  return measurement;
}

/** One whole order-to-cash case, with two Candidates. Every other role has an actor of its own. */
export async function measureOrderToCash(chain: TestChain): Promise<Measurement> {
  const deployed = await deployText(chain, WORKLOADS.orderToCash());
  const { roles, statements } = deployed.policy;
  const holderOf = (role: number): string => roles[role - 1]?.path.replace('Carrier', 'Candidate') ?? '';
  const { measurement, request } = await openCase(deployed, holderOf);
  for (const { verb, requester, role } of statements) {
    if (verb === 'replace') continue;
    await request(verb, requester, role);
    if (roles[role - 1]?.multi) await request(verb, requester, role, 'another');
  }
  return measurement;
}

async function openCase(
  deployed: Deployed,
  holderOf: (role: number) => string,
): Promise<{
  caseId: bigint;
  measurement: Measurement;
  request(verb: 'nominate' | 'release', as: number, role: number, actor?: string): Promise<void>;
}> {
  const { caseId, gas: create } = await deployed.createCase(holderOf(1));
  const measurement: Measurement = {
    bytes: countBytes(deployed.artifact.deployedBytecode),
    deploy: deployed.deploymentGas,
    create,
    nominate: [],
    vote: [],
    release: [],
    canPerform: [],
  };
  async function perform(operation: Omit<Operation, 'by'>): Promise<number> {
    const { refusal, gas } = await deployed.perform(caseId, { ...operation, by: holderOf(operation.as) });
    if (refusal) throw new Error(`${JSON.stringify(operation)} was refused: ${refusal}`);
    return gas;
  }
  return {
    caseId,
    measurement,
    async request(verb, as, role, actor = holderOf(role)): Promise<void> {
      measurement[verb].push(await perform({ op: verb, as, role, actor }));
      for (const endorser of listParties(findStatement(deployed.policy, verb, as, role)?.endorsement)) {
        // With `or`, a request may pass before every endorser has voted.
        if ((await deployed.read('requestOf', caseId, role, addressOf(actor))) === 0n) break;
        measurement.vote.push(await perform({ op: 'accept', as: endorser, role, actor }));
      }
    },
  };
}
