import type { Abi, Hex } from 'viem';
import type { EvmVersion, InterfaceVersion } from './versions.ts';

/** A compiled policy, and the content of `artifact.json`. It is plain data. */
export interface Artifact {
  /** The version of this format. */
  readonly version: 1;
  readonly contractName: string;
  readonly abi: Abi;
  /** What a deployment sends. There are no constructor arguments. */
  readonly bytecode: Hex;
  /** Exactly what `eth_getCode` gives after deployment. */
  readonly deployedBytecode: Hex;
  readonly policyHash: Hex;
  /** Each `name` is spelled as a policy writes it from the root. */
  readonly roles: readonly { readonly id: number; readonly name: string }[];
  /** Each `name` is the task's own, unquoted; `path` is as a scenario writes it from the root. */
  readonly tasks: readonly {
    readonly id: number;
    readonly name: string;
    readonly path: string;
    /** The first role that may perform it. */
    readonly role: number;
    /** All of them. An artifact of the first release has only `role`. */
    readonly roles?: readonly number[];
    /** What `canPerformTask` takes. Interface 1 has no such function. */
    readonly key?: Hex;
  }[];
  /** It is 1 where it is missing. */
  readonly interfaceVersion?: InterfaceVersion;
  readonly generatorVersion: number;
  readonly solcVersion: string;
  readonly evmVersion: EvmVersion;
}
