// The package's public face. Whatever is exported here keeps working in every later release.

export { type ChainClientOptions, createChainClient, type Provider } from './chain/chain-client.ts';
export { ChainError, type ChainErrorKind } from './chain/chain-error.ts';
export { checkDeployment, type DeploymentCheck } from './chain/check-deployment.ts';
export { exportForSafe } from './chain/export-for-safe.ts';
export { type CasePage, type CaseQuery, listCases } from './chain/list-cases.ts';
export { moveClock } from './chain/move-clock.ts';
export {
  type InspectOptions,
  inspectPacket,
  type PacketReport,
  type SignatureReport,
} from './chain/packet/inspect-packet.ts';
export { type PacketReading, readPacket, writePacket, writePacketCode } from './chain/packet/packet-format.ts';
export { submitPacket, voidSignatures } from './chain/packet/send-packet.ts';
export { type SignOptions, signSteps } from './chain/packet/sign-steps.ts';
export { type PolicyContract, readInterfaceVersion } from './chain/policy-contract.ts';
export type { OperationOptions } from './chain/quote-operation.ts';
export { type ChainCase, readCase } from './chain/read-case.ts';
export type { Head } from './chain/read-head.ts';
export {
  type History,
  type HistoryEntry,
  type HistoryOptions,
  readHistory,
  readWholeHistory,
} from './chain/read-history.ts';
export { type Inbox, type InboxOptions, readInbox, type WaitingVote } from './chain/read-inbox.ts';
export { createSandbox, type SandboxOptions } from './chain/sandbox/create-sandbox.ts';
export { type SandboxAccount, sandboxAccount } from './chain/sandbox/sandbox-account.ts';
export type { SandboxProvider } from './chain/sandbox/sandbox-wallet.ts';
export { deployPolicy, type SendOptions, sendOperation, sendOperations, startCase } from './chain/send-operation.ts';
export { describeEntry, replayHistory, type TimelineEntry } from './chain/timeline.ts';
export { writeHistoryCsv } from './chain/write-history-csv.ts';
export { type Change, type Difference, diffPolicies } from './diff/diff-policies.ts';
export type { DiffWitness } from './diff/make-witness.ts';
export { decodeText } from './language/decode-text.ts';
export type { Diagnostic } from './language/diagnostic.ts';
export { formatPolicy } from './language/format-policy.ts';
export {
  type Assertion,
  type BindingConstraint,
  type Expression,
  type Party,
  type Policy,
  type Role,
  type RoleId,
  SELF,
  type Separation,
  type Statement,
  type Task,
} from './language/policy.ts';
export { type Reading, readPolicy } from './language/read-policy.ts';
export { applyOperation } from './lifecycle/apply-operation.ts';
export {
  type Actor,
  type Binding,
  type BindingState,
  type CaseState,
  canPerform,
  createCase,
  isComplete,
  type PendingRequest,
  type QuorumVote,
  stateOf,
} from './lifecycle/case-state.ts';
export { describeOperation } from './lifecycle/describe-operation.ts';
export { describeRefusal } from './lifecycle/describe-refusal.ts';
export { listOperations } from './lifecycle/list-operations.ts';
export type { Operation, Outcome, Refusal, Step, Wait } from './lifecycle/operation.ts';
export { passTime } from './lifecycle/pass-time.ts';
export { type Repair, type RepairOptions, repairPolicy } from './repair/repair-policy.ts';
export { abi } from './solidity/abi.ts';
export { abiV2 } from './solidity/abi-v2.ts';
export type { Artifact } from './solidity/artifact.ts';
export { compilePolicy } from './solidity/compile-policy.ts';
export { ContractTooLargeError } from './solidity/contract-size.ts';
export { generateSources, type Sources } from './solidity/generate-sources.ts';
export type { Packet } from './solidity/packet.ts';
export { hashPolicy } from './solidity/policy-hash.ts';
export type { Solc } from './solidity/solc.ts';
export { type EvmVersion, type InterfaceVersion, interfaceVersionOf } from './solidity/versions.ts';
export {
  type AssertionResult,
  type Counterexample,
  getOverallKind,
  type Trace,
  type Verdict,
  type Witness,
} from './verifier/verdict.ts';
export { verifyPolicy } from './verifier/verify-policy.ts';
