import { useMemo } from 'react';
import * as z from 'zod/mini';
import { type AddressReading, readAddress, shortenAddress } from '../../chain/read-address.ts';
import type { SandboxAccount } from '../../chain/sandbox/sandbox-account.ts';
import { SANDBOX_CHAIN_ID } from '../../chain/sandbox/sandbox-identity.ts';
import type { Actor } from '../../lifecycle/case-state.ts';
import type { NameActor } from '../../lifecycle/describe-operation.ts';
import { useSandbox } from '../sandbox/page-sandbox.ts';
import { useChainKind } from './chain-kind-store.ts';
import { createStoredValue } from './stored-value.ts';

/** The user's own names, by checksummed address. They never leave this browser. */
export const addressNames = createStoredValue('address-names', z.record(z.string(), z.string()), {});

export const MAX_NAME_LENGTH = 60;

export interface Names {
  /** Every address with a name: the sandbox's accounts while it is in use, and otherwise the user's own. */
  readonly known: ReadonlyMap<Actor, string>;
  readonly nameActor: NameActor;
}

export function useNames(): Names {
  const own = addressNames.use();
  const accounts = useSandbox((sandbox) => sandbox.accounts);
  const kind = useChainKind();
  return useMemo(() => collectNames(kind === 'sandbox' ? accounts : undefined, own), [own, accounts, kind]);
}

export function getNames(chainId: number): Names {
  return collectNames(chainId === SANDBOX_CHAIN_ID ? useSandbox.getState().accounts : undefined, addressNames.get());
}

function collectNames(sandbox: readonly SandboxAccount[] | undefined, own: Record<string, string>): Names {
  const known = new Map<Actor, string>(sandbox?.map(({ address, name }) => [address, name]) ?? Object.entries(own));
  return { known, nameActor: (actor) => known.get(actor) ?? shortenAddress(actor) };
}

/** Reads a field that takes an address, or a name that stands for one. */
export function readAddressOrName(typed: string, known: Names['known']): AddressReading {
  const reading = readAddress(findByName(known, typed) ?? typed);
  const isName = 'error' in reading && /^\s*\p{L}/u.test(typed) && !/[0-9a-f]{30}/i.test(typed);
  return isName ? { error: 'Your address book has no such name. Enter an address, which starts with 0x.' } : reading;
}

function findByName(known: Names['known'], name: string): Actor | undefined {
  const wanted = tidy(name).toLowerCase();
  return [...known].find(([, each]) => each.toLowerCase() === wanted)?.[0];
}

/** Why the address cannot have this name, if it cannot. A name can stand for its address, so it must be one of a kind. */
export function checkName(address: Actor, name: string): string | undefined {
  if (/^0x/i.test(tidy(name))) return 'A name cannot start with 0x, or it could pass for an address.';
  const owner = findByName(new Map(Object.entries(addressNames.get())), name);
  return owner && owner !== address ? `${shortenAddress(owner)} has this name already.` : undefined;
}

/** An empty name forgets the address. */
export function setName(address: Actor, name: string): void {
  addressNames.update(({ [address]: _old, ...others }) => (tidy(name) ? { ...others, [address]: tidy(name) } : others));
}

function tidy(name: string): string {
  return name.normalize('NFC').replace(/\s+/g, ' ').trim();
}
