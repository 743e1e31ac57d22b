import { type Address, isAddress } from 'viem';
import * as z from 'zod/mini';
import { create } from 'zustand';
import { SANDBOX_CHAIN_ID } from '../../chain/sandbox/sandbox-identity.ts';
import type { CaseTarget } from '../../workspace/view.ts';
import { setView, useView } from '../projects/view-store.ts';
import { createStoredValue } from './stored-value.ts';

const choicesSchema = z.object({
  /** The kind of chain. */
  place: z.enum(['sandbox', 'wallet']),
  /** The EIP-6963 id of the wallet to connect again, if it needs no asking. */
  wallet: z.optional(z.string()),
  sandboxAccount: z.optional(z.string()),
  /** The Safe that the user acts as on one chain. From version 2. */
  safe: z.optional(z.object({ chainId: z.int(), address: z.custom<Address>((value) => isAddress(String(value))) })),
});

export type Choices = z.infer<typeof choicesSchema>;

/** Where cases run: on the chain in this page, or on whichever one the user's wallet is on. */
export type ChainKind = Choices['place'];

/** What the user last chose in any tab, which is how the next page starts. */
export const lastChoices = createStoredValue<Choices>('connection', choicesSchema, { place: 'sandbox' }, 2);

const useChosenKind = create<ChainKind>(() => lastChoices.get().place);

export function rememberChoice(choice: Partial<Choices>): void {
  lastChoices.update((choices) => ({ ...choices, ...choice }));
}

export function kindOfChain(chainId: number): ChainKind {
  return chainId === SANDBOX_CHAIN_ID ? 'sandbox' : 'wallet';
}

/** The deployment on screen decides, so that a link or a scenario can lead to either kind. */
export function useChainKind(): ChainKind {
  const chosen = useChosenKind();
  return useView(({ target }) => (target ? kindOfChain(target.chainId) : chosen));
}

/** Leaves the deployment on screen, for `target` or else the newest one on this kind of chain. */
export function showChainKind(kind: ChainKind, target?: CaseTarget): void {
  useChosenKind.setState(kind, true);
  rememberChoice({ place: kind });
  setView({ target });
}
