import { createChainClient } from '../../chain/chain-client.ts';
import { sandboxAccount } from '../../chain/sandbox/sandbox-account.ts';
import { deployPolicy, sendOperation, startCase } from '../../chain/send-operation.ts';
import type { Policy } from '../../language/policy.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import type { Artifact } from '../../solidity/artifact.ts';
import { planSampleCase } from '../../solidity/plan-sample-case.ts';
import { withThrowawaySandbox } from '../sandbox/with-throwaway-sandbox.ts';

/** The gas that each transaction of a sample case used. */
export interface GasFigures {
  readonly deploy: number;
  readonly create: number;
  readonly nominate: readonly number[];
  readonly vote: readonly number[];
  readonly release: readonly number[];
  /** From its creation until it is complete, if the sample got that far. */
  readonly wholeCase: number | undefined;
}

/** A sample case has no replacement or withdrawal. */
const FIGURE_OF: Record<Operation['op'], 'nominate' | 'vote' | 'release' | undefined> = {
  nominate: 'nominate',
  accept: 'vote',
  reject: 'vote',
  release: 'release',
  replace: undefined,
  withdraw: undefined,
};

const measured = new WeakMap<Artifact, GasFigures>();

/** Deploys the artifact on an empty sandbox, and runs a sample case there. */
export async function measureGas(policy: Policy, artifact: Artifact, signal: AbortSignal): Promise<GasFigures> {
  const figures = measured.get(artifact) ?? (await runSample(policy, artifact, signal));
  measured.set(artifact, figures);
  return figures;
}

function runSample(policy: Policy, artifact: Artifact, signal: AbortSignal): Promise<GasFigures> {
  const { creator, binding, complete, releasing } = planSampleCase(policy);
  const addressOf = (name: string): `0x${string}` => sandboxAccount(name).address;
  return withThrowawaySandbox(async (provider) => {
    const client = createChainClient(provider, { timeout: 120_000 });
    const { address, receipt } = await deployPolicy(client, addressOf(creator), artifact.bytecode);
    const contract = { client, address, policy };
    const { caseId, receipt: creation } = await startCase(contract, addressOf(creator));
    const used = { nominate: [] as number[], vote: [] as number[], release: [] as number[] };
    const run = async (operations: readonly Operation[]): Promise<number> => {
      let total = 0;
      for (const { op, by, as, role, actor } of operations) {
        signal.throwIfAborted();
        const { gasUsed } = await sendOperation(contract, caseId, {
          op,
          as,
          role,
          by: addressOf(by),
          actor: addressOf(actor),
        });
        const figure = FIGURE_OF[op];
        if (figure) used[figure].push(Number(gasUsed));
        total += Number(gasUsed);
      }
      return total;
    };
    const create = Number(creation.gasUsed);
    const wholeCase = create + (await run(binding));
    await run(releasing);
    return { deploy: Number(receipt.gasUsed), create, ...used, wholeCase: complete ? wholeCase : undefined };
  });
}
