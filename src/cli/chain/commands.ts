import { ChainError, type ChainErrorKind } from '../../chain/chain-error.ts';
import { voidSignatures } from '../../chain/packet/send-packet.ts';
import { deployPolicy, startCase } from '../../chain/send-operation.ts';
import { type BuildOptions, buildContract } from '../build-contract.ts';
import { EXIT, type ExitStatus, reportStatus } from '../exit-status.ts';
import { type LoadedPolicy, loadPolicy } from '../load-file.ts';
import { printProblem } from '../print-diagnostics.ts';
import { act } from './act.ts';
import { type ContractOptions, connect, openContract, readAccount, solc } from './connect.ts';
import { inbox } from './inbox.ts';
import { show } from './show.ts';
import { submit } from './submit.ts';

/** `words` are the command's arguments, the policy's file first. */
type Run<Options> = (loaded: LoadedPolicy, options: Options, words: readonly string[]) => Promise<void>;

const deploy: Run<BuildOptions & { readonly rpc: string }> = async (loaded, options, [file = '']) => {
  const account = readAccount();
  const artifact = await buildContract(file, loaded, solc, options);
  if (!artifact) return;
  console.log((await deployPolicy(connect(options.rpc, account), account.address, artifact.bytecode)).address);
};

const start: Run<ContractOptions> = async ({ policy }, options) => {
  const account = readAccount();
  console.log(`${(await startCase(await openContract(policy, options, account), account.address)).caseId}`);
};

const voidAll: Run<ContractOptions> = async ({ policy }, options) => {
  const account = readAccount();
  const { transactionHash } = await voidSignatures(await openContract(policy, options, account), account.address);
  console.log(`The unused signatures of ${account.address} are void, by transaction ${transactionHash}.`);
};

export const COMMANDS = { deploy, start, act, submit, void: voidAll, show, inbox };

/** Any other is the node's failure. */
const STATUSES: Partial<Record<ChainErrorKind, ExitStatus>> = {
  refused: EXIT.failed,
  reverted: EXIT.failed,
  'no-case': EXIT.invalid,
  'no-contract': EXIT.invalid,
};

export async function run(name: keyof typeof COMMANDS, words: readonly string[], options: object): Promise<void> {
  const loaded = loadPolicy(words[0] ?? '');
  if (!loaded) return;
  try {
    await COMMANDS[name](loaded, options as never, words);
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    printProblem('error', error.message);
    reportStatus(STATUSES[error.kind] ?? EXIT.node);
  }
}
