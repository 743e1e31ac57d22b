import type { Mismatch } from '../../../chain/identify-contract.ts';
import { kindOfChain } from '../../wallet/chain-kind-store.ts';
import { nameNetwork } from '../../wallet/networks.ts';

interface Wording {
  readonly title: string;
  readonly text: string;
}

export const UNCHECKED: Wording = {
  title: 'This contract’s bytecode could not be checked',
  text:
    'It says that it runs this policy, but this release of Rolebind did not build it. Another release may have; ' +
    'a forgery would look the same. Go on only if you trust whoever gave you the address.',
};

export function describeMismatch(mismatch: Mismatch, chainId: number): Wording {
  const isSandbox = kindOfChain(chainId) === 'sandbox';
  const wasReset = 'Resetting the sandbox removes its contracts, and each browser has a sandbox of its own.';
  switch (mismatch) {
    case 'no-contract':
      return {
        title: 'There is no contract at this address',
        text: isSandbox
          ? wasReset
          : `Check the address, and that ${nameNetwork(chainId)} is the right network. A local node loses its contracts when it restarts.`,
      };
    case 'foreign':
      return {
        title: 'This is not a Rolebind contract',
        text: 'It names no policy. Check the address and the network.',
      };
    case 'other-policy':
      return {
        title: 'This contract runs another policy',
        text: isSandbox
          ? wasReset
          : 'Its rules, its names or their order differ from this text. Ask whoever deployed it for an invitation link.',
      };
    case 'other-code':
      return {
        title: 'This contract’s bytecode is not this policy’s',
        text: 'It claims to run this policy, but its code is not what the policy compiles to. Do not sign anything for it.',
      };
  }
}
