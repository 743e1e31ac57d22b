import { type Address, decodeFunctionResult, isAddressEqual } from 'viem';
import { call, getChainId } from 'viem/actions';
import type { Policy } from '../../language/policy.ts';
import { type CaseState, findBinding } from '../../lifecycle/case-state.ts';
import { describeBallot } from '../../lifecycle/describe-ballot.ts';
import { describeOperation, describeRequest, labelParty, type NameActor } from '../../lifecycle/describe-operation.ts';
import { abiV2, SIGNATURE_STATUSES, type SignatureStatus } from '../../solidity/abi-v2.ts';
import { encodePacket, encodeRequestId, type Packet } from '../../solidity/packet.ts';
import { ChainError, unlessSilent } from '../chain-error.ts';
import { hasFields } from '../match-events.ts';
import { type PlannedStep, planSteps } from '../plan-steps.ts';
import { type PolicyContract, readInterfaceVersion } from '../policy-contract.ts';
import { type ChainCase, readCase } from '../read-case.ts';
import { type Head, readAtHead } from '../read-head.ts';
import { type History, readHistory } from '../read-history.ts';
import { writeTime as writeIsoTime } from '../timeline.ts';

/** A `used` signature has been applied. An `overtaken` one has not, and never can be: its place has moved on. */
export type SignatureState = 'usable' | 'used' | 'overtaken' | 'late' | 'voided' | 'altered';

export interface SignatureReport {
  readonly signer: Address;
  readonly expiry: number;
  readonly status: SignatureState;
  /** What the status means, as a sentence. */
  readonly text: string;
  /** Each with its sentence, which has no full stop. */
  readonly steps: readonly (PlannedStep & { readonly text: string })[];
}

export interface PacketReport {
  /**
   * `ready`: it can be sent, less its used signatures. `used`: nothing is left to send. `foreign`: it is for another
   * chain or contract. `refused`: the policy does not allow it now. Any other is that of its first faulty signature.
   */
  readonly status: 'ready' | 'refused' | 'foreign' | Exclude<SignatureState, 'usable'>;
  /** Why it is not ready. */
  readonly problem?: string;
  readonly signatures: readonly SignatureReport[];
  /** The usable signatures alone, if there are any and the policy allows their steps. */
  readonly rest?: Packet;
  /** The case as `rest` would leave it. Absent for a foreign packet. */
  readonly state?: CaseState;
  /** A sentence for each request of the packet's that would still wait for votes. */
  readonly needs: readonly string[];
}

export interface InspectOptions {
  readonly nameActor?: NameActor;
  /** Words a time, which is in seconds. ISO 8601 by default. */
  readonly writeTime?: (time: number) => string;
  /** The newest block, if the caller has just read it. */
  readonly head?: Head;
}

const STATE_OF: Record<SignatureStatus, SignatureState> = {
  invalid: 'altered',
  spent: 'used',
  voided: 'voided',
  expired: 'late',
  usable: 'usable',
};

/** What a packet holds and still needs, checked against the chain. Nothing is signed or sent. */
export function inspectPacket(
  contract: PolicyContract,
  packet: Packet,
  options: InspectOptions = {},
): Promise<PacketReport> {
  const { policy } = contract;
  const { nameActor = String } = options;

  async function inspect(head: Head): Promise<PacketReport> {
    const unfit = await checkTarget(contract, packet, head);
    if (unfit) return { ...unfit, signatures: [], needs: [] };
    const chainCase = await readCase(contract, packet.caseId, head);
    const signatures = await inspectSignatures(contract, packet, head, options);
    const usable = keepSignatures(packet, (index) => signatures[index]?.status === 'usable');
    const { state, refusal } = tryPacket(policy, chainCase, usable, nameActor);
    const rest = refusal || usable.steps.length === 0 ? undefined : usable;
    const report = { signatures, rest, state, needs: listNeeds(policy, state, packet, nameActor) };

    for (const { status, text } of signatures) {
      if (status !== 'usable' && status !== 'used') return { ...report, status, problem: text };
    }
    if (refusal) return { ...report, status: 'refused', problem: refusal };
    if (rest) return { ...report, status: 'ready' };
    return { ...report, status: 'used', problem: `Nothing in this packet is left to send. ${signatures[0]?.text}` };
  }
  return readAtHead(contract.client, inspect, options.head);
}

/** A packet's steps, each with its signer. */
export function listOperationsOf({ steps, signatures }: Packet): PlannedStep[] {
  return steps.flatMap(({ signature, ...step }) => {
    const by = signatures[signature]?.signer;
    return by ? { ...step, by } : [];
  });
}

/** What the contract says of each signature. */
export async function readStatuses(contract: PolicyContract, packet: Packet, head: Head): Promise<SignatureStatus[]> {
  const request = { to: contract.address, data: encodePacket('inspect', packet), blockNumber: BigInt(head.number) };
  const { data = '0x' } = await call(contract.client, request);
  const [, statuses] = decodeFunctionResult({ abi: abiV2, functionName: 'inspect', data });
  return statuses.map((status) => SIGNATURE_STATUSES[status] ?? 'invalid');
}

/** The roles of another contract's packet are mere numbers here, so none of its steps is put into words. */
async function checkTarget(
  contract: PolicyContract,
  packet: Packet,
  head: Head,
): Promise<Pick<PacketReport, 'status' | 'problem'> | undefined> {
  const { client, address, policy } = contract;
  const chainId = await getChainId(client);
  if (packet.chainId !== chainId) {
    return { status: 'foreign', problem: `This packet is for chain ${packet.chainId}, and this is chain ${chainId}.` };
  }
  if (!isAddressEqual(packet.contract, address)) {
    return { status: 'foreign', problem: `This packet is for the contract at ${packet.contract}, not at ${address}.` };
  }
  if ((await readInterfaceVersion(contract, head)) === 1) {
    return { status: 'foreign', problem: 'This contract has interface 1, which takes no packets.' };
  }
  if (packet.steps.some(({ as, role, requester }) => Math.max(as, role, requester) > policy.roles.length)) {
    return {
      status: 'altered',
      problem: 'This packet has been altered: it names a role that the policy does not have.',
    };
  }
  return undefined;
}

async function inspectSignatures(
  contract: PolicyContract,
  packet: Packet,
  head: Head,
  { nameActor: name = String, writeTime = writeIsoTime }: InspectOptions,
): Promise<SignatureReport[]> {
  const statuses = await readStatuses(contract, packet, head);
  // The contract stores no nonce, so only its events tell a signature that was applied from one that was overtaken.
  const history = statuses.includes('spent')
    ? await readHistory(contract, packet.caseId, { head }).catch(unlessSilent)
    : undefined;

  return packet.signatures.map(({ signer, expiry }, index) => {
    const steps = listOperationsOf(keepSignatures(packet, (each) => each === index)).map((step) => ({
      ...step,
      text: describeOperation(contract.policy, step, name, step.verb),
    }));
    let status = STATE_OF[statuses[index] ?? 'invalid'];
    const isApplied = steps.every((step) => hasStep(history, step));
    if (status === 'used' && !isApplied && history?.complete) status = 'overtaken';
    // On an idle chain, the contract has been asked at a time gone by.
    if (status === 'usable' && expiry <= head.time) status = 'late';
    const texts: Record<SignatureState, string> = {
      usable: `works until ${writeTime(expiry)}`,
      used: isApplied ? 'has been used already' : 'has been used already, or the case has moved on without it',
      overtaken: 'can no longer be used: the case has moved on without it',
      late: `is late: it worked until ${writeTime(expiry)}`,
      voided: 'has been voided by its signer',
      altered: 'does not fit its steps: the packet has been altered, or the account does not stand by it',
    };
    return { signer, expiry, status, steps, text: `The signature of ${name(signer)} ${texts[status]}.` };
  });
}

function hasStep(history: History | undefined, step: PlannedStep): boolean {
  const { op, by, as, role, actor } = step;
  const fields = { op, by, as, role, actor, request: Number(encodeRequestId(step)) };
  return history?.entries.some((entry) => hasFields(entry, fields)) ?? false;
}

function keepSignatures(packet: Packet, keep: (index: number) => boolean): Packet {
  const kept = [...packet.signatures.keys()].filter(keep);
  const steps = packet.steps
    .filter(({ signature }) => keep(signature))
    .map((step) => ({ ...step, signature: kept.indexOf(step.signature) }));
  return { ...packet, steps, signatures: packet.signatures.filter((_, index) => keep(index)) };
}

function tryPacket(
  policy: Policy,
  chainCase: ChainCase,
  packet: Packet,
  name: NameActor,
): { state: CaseState; refusal?: string } {
  const signed = listOperationsOf(packet);
  try {
    const { steps, state } = planSteps(policy, chainCase, signed, name);
    const stray = steps.findIndex((step, index) => !hasFields(step, signed[index] ?? {}));
    if (stray < 0) return { state };
    const refusal = `Step ${stray + 1} was signed to follow other steps, which are neither in the packet nor on the chain.`;
    return { state: chainCase.state, refusal };
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    return { state: chainCase.state, refusal: error.message };
  }
}

function listNeeds(policy: Policy, state: CaseState, { steps }: Packet, name: NameActor): string[] {
  const needs = steps.flatMap((step) => {
    const request = findBinding(state, step.role, step.actor)?.request;
    const verb = request && policy.statements[request.statement]?.verb;
    if (!request || verb !== step.verb) return [];
    const ballot = describeBallot(policy, state, request, (party) => labelParty(policy, party, name(step.actor)));
    return `More votes are needed on ${describeRequest(policy, verb, step, name)}. ${ballot}`.trim();
  });
  return [...new Set(needs)];
}
