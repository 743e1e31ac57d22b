import { existsSync, renameSync, writeFileSync } from 'node:fs';
import type { Address } from 'viem';
import { exportForSafe } from '../../chain/export-for-safe.ts';
import { inspectPacket } from '../../chain/packet/inspect-packet.ts';
import { writePacket } from '../../chain/packet/packet-format.ts';
import { signSteps } from '../../chain/packet/sign-steps.ts';
import { sendOperations } from '../../chain/send-operation.ts';
import type { Policy } from '../../language/policy.ts';
import { describeOperation } from '../../lifecycle/describe-operation.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { readScenarios } from '../../scenario/read-scenarios.ts';
import { describeFileError } from '../describe-file-error.ts';
import { type LoadedPolicy, loadText } from '../load-file.ts';
import { type ContractOptions, openContract, readAccount, requireAddress } from './connect.ts';
import { printPacket, printSent, requirePacket } from './submit.ts';

interface ActOptions extends ContractOptions {
  readonly case: number;
  readonly sign?: string;
  readonly validFor?: number;
  readonly safe?: string;
}

export async function act(
  { policy }: LoadedPolicy,
  options: ActOptions,
  [, ...texts]: readonly string[],
): Promise<void> {
  if (options.validFor && options.sign === undefined) throw new Error('--valid-for goes only with --sign.');
  const readSteps = (by: Address): Operation[] => texts.map((text, i) => readStep(policy, by, text, `Step ${i + 1}`));
  if (options.safe !== undefined) {
    const safe = requireAddress(options.safe, '--safe');
    const operations = readSteps(safe);
    process.stdout.write(await exportForSafe(await openContract(policy, options), options.case, safe, operations));
    return;
  }
  const account = readAccount();
  const operations = readSteps(account.address);
  if (options.sign === undefined) {
    await sendOperations(await openContract(policy, options, account), options.case, operations, {
      onSent(receipt, steps): void {
        for (const step of steps) console.log(`${describeOperation(policy, step, String, step.verb)}.`);
        printSent(receipt);
      },
    });
    return;
  }

  const file = options.sign;
  const text = existsSync(file) ? loadText(file) : '';
  if (text === undefined) return;
  const known = text.trim() ? requirePacket(file, text) : undefined;
  if (known && known.caseId !== options.case) {
    throw new Error(`${file} is for case ${known.caseId}, and a packet holds the steps of one case.`);
  }
  const contract = await openContract(policy, options, account);
  const packet = await signSteps(contract, known ?? options.case, operations, { validity: options.validFor });
  const report = await inspectPacket(contract, packet);
  replaceFile(file, writePacket(packet));
  printPacket(report);
}

/** A step is read as a scenario's, so the two cannot drift apart. `what` names it in an error. */
function readStep(policy: Policy, by: Address, text: string, what: string): Operation {
  const form = `${what}: Write each step as one quoted argument, such as "as Buyer nominates 0x… for Vendor".`;
  if (!/^\s*as[\s"“].*\s/is.test(text)) throw new Error(form);
  const { scenarios, diagnostics } = readScenarios(`scenario s { ${by} creates the case; ${by} ${text}\n}`, policy);
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new Error(`${what}: ${fault.message}`);
  const [, step, ...more] = scenarios.flatMap(({ steps }) => steps);
  if (step?.kind !== 'operate' || more.length > 0) throw new Error(form);
  return { ...step.operation, actor: requireAddress(step.operation.actor, what) };
}

/** The file may hold others' signatures, which a failed write must not lose. */
function replaceFile(file: string, text: string): void {
  try {
    writeFileSync(`${file}.${process.pid}`, text);
    renameSync(`${file}.${process.pid}`, file);
  } catch (cause) {
    throw new Error(`"${file}" cannot be written: ${describeFileError(cause)}.`, { cause });
  }
}
