import type { Address, Client } from 'viem';
import { getCode } from 'viem/actions';
import { createChainClient } from '../../chain/chain-client.ts';
import type { DeploymentRecord } from '../../chain/deployment-record.ts';
import { sandboxAccount } from '../../chain/sandbox/sandbox-account.ts';
import { SANDBOX_CHAIN_ID } from '../../chain/sandbox/sandbox-identity.ts';
import { createChainDriver } from '../../chain/scenario-driver.ts';
import { deployPolicy } from '../../chain/send-operation.ts';
import type { Policy } from '../../language/policy.ts';
import { runScenario, type ScenarioResult, type StepResult } from '../../scenario/run-scenario.ts';
import { listActors, type Scenario } from '../../scenario/scenario.ts';
import type { Artifact } from '../../solidity/artifact.ts';
import { DEFAULT_EVM_VERSION } from '../../solidity/versions.ts';
import { rememberBuild, THIS_RELEASE } from '../cases/deployment/find-build.ts';
import { saveDeployment } from '../cases/deployment/save-deployment.ts';
import { compileInBrowser } from '../contract/compile-in-browser.ts';
import type { CompileProgress } from '../contract/worker-solc.ts';
import { useProject } from '../projects/project-store.ts';
import { setView } from '../projects/view-store.ts';
import { addSandboxAccounts, loadSandbox, sandboxProvider } from '../sandbox/page-sandbox.ts';
import { actAs } from '../wallet/sandbox-session.ts';

export interface PlayRequest {
  readonly project: string;
  readonly policy: Policy;
  readonly policyText: string;
  readonly scenario: Scenario;
}

export interface PlayProgress extends CompileProgress {
  readonly steps?: readonly StepResult[];
}

export interface PlayedCase extends ScenarioResult {
  readonly address: Address;
  readonly caseId: number;
}

/** Plays a scenario as a new case on the page's sandbox, where it stays. An error's message is fit to show. */
export async function playOnSandbox(
  request: PlayRequest,
  onProgress: (progress: PlayProgress) => void,
  signal: AbortSignal,
): Promise<PlayedCase> {
  const { policy, scenario } = request;
  // Whatever version the user compiles for, the sandbox runs the default one.
  const artifact = await compileInBrowser(policy, DEFAULT_EVM_VERSION, onProgress, signal);
  signal.throwIfAborted();
  onProgress({ label: 'Starting the sandbox…' });
  await loadSandbox();
  signal.throwIfAborted();
  await addSandboxAccounts(listActors(scenario.steps));

  const client = createChainClient(sandboxProvider);
  onProgress({ label: 'Deploying the contract…' });
  const address = (await findDeployed(client, request, artifact)) ?? (await deploy(client, request, artifact));
  signal.throwIfAborted();

  let caseId = 0;
  const driver = createChainDriver({ client, address, policy }, (created) => {
    caseId = created;
  });
  const result = await runScenario(policy, scenario, driver, (steps) => {
    signal.throwIfAborted();
    onProgress({ label: 'Playing the steps…', value: steps.length / scenario.steps.length, steps: [...steps] });
  });
  return { ...result, address, caseId };
}

/** Shows the case in the Cases step, as its creator. */
export function openPlayedCase({ scenario, address, caseId }: PlayedCase): void {
  const [creator] = listActors(scenario.steps);
  if (creator) actAs(sandboxAccount(creator).address);
  setView({ step: 'cases', target: { chainId: SANDBOX_CHAIN_ID, address, caseId } });
}

/** A record outlasts a reset of the sandbox, so only the code at its address shows that the contract is still there. */
async function findDeployed(
  client: Client,
  { policyText }: PlayRequest,
  artifact: Artifact,
): Promise<Address | undefined> {
  for (const { chainId, address, policy } of useProject.getState().deployments.toReversed()) {
    if (chainId !== SANDBOX_CHAIN_ID || policy !== policyText) continue;
    if ((await getCode(client, { address })) === artifact.deployedBytecode) return address;
  }
  return undefined;
}

async function deploy(client: Client, { project, policyText }: PlayRequest, artifact: Artifact): Promise<Address> {
  const { address, receipt } = await deployPolicy(client, sandboxAccount('alice').address, artifact.bytecode);
  const record: DeploymentRecord = {
    chainId: SANDBOX_CHAIN_ID,
    address,
    policy: policyText,
    ...THIS_RELEASE,
    evmVersion: artifact.evmVersion,
    block: Number(receipt.blockNumber),
  };
  rememberBuild(artifact);
  await saveDeployment(record, project);
  return address;
}
