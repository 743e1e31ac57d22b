import type { TransactionReceipt } from 'viem';
import { ChainError } from '../../chain/chain-error.ts';
import { inspectPacket, type PacketReport } from '../../chain/packet/inspect-packet.ts';
import { readPacket } from '../../chain/packet/packet-format.ts';
import { submitPacket } from '../../chain/packet/send-packet.ts';
import type { Packet } from '../../solidity/packet.ts';
import { type LoadedPolicy, loadText } from '../load-file.ts';
import { type ContractOptions, openContract, readAccount } from './connect.ts';

interface SubmitOptions extends ContractOptions {
  readonly check?: boolean;
  readonly usableOnly?: boolean;
}

export async function submit(
  { policy }: LoadedPolicy,
  options: SubmitOptions,
  [, file = '']: readonly string[],
): Promise<void> {
  const account = options.check ? undefined : readAccount();
  const text = loadText(file);
  if (text === undefined) return;
  const packet = requirePacket(file, text);
  const contract = await openContract(policy, options, account);
  const report = await inspectPacket(contract, packet);
  const { problem, rest } = report;
  const isRefused = problem && !(options.usableOnly && rest);
  if (!account || !isRefused) printPacket(report);
  if (isRefused) throw new ChainError('refused', `${problem}${rest ? ' To send the rest, add --usable-only.' : ''}`);
  if (account && rest) printSent(await submitPacket(contract, account.address, rest));
}

export function requirePacket(file: string, text: string): Packet {
  const reading = readPacket(text);
  if ('error' in reading) throw new Error(`${file}: ${reading.error}`);
  return reading.packet;
}

export function printPacket({ signatures, needs }: PacketReport): void {
  for (const { text, steps } of signatures) console.log([text, ...steps.map((step) => `  ${step.text}.`)].join('\n'));
  for (const need of needs) console.log(need);
}

export function printSent({ transactionHash, gasUsed }: TransactionReceipt): void {
  console.log(`Done in transaction ${transactionHash}, for ${gasUsed.toLocaleString('en')} gas.`);
}
