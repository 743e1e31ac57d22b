import { type Address, getAddress, zeroAddress } from 'viem';

export type AddressReading = { readonly address: Address } | { readonly error: string };

/** Reads a typed or pasted address into its checksummed form, or says what is wrong with it. */
export function readAddress(text: string): AddressReading {
  // Chat programs and spreadsheets put spaces and invisible marks around what is copied from them.
  const trimmed = text.replace(/^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu, '');
  if (!trimmed) return { error: 'Enter an address: 0x and 40 more characters.' };
  if (!/^0x/i.test(trimmed)) return { error: 'An address starts with 0x.' };
  const digits = trimmed.slice(2);
  if (/[\s\p{Cf}]/u.test(digits)) {
    return { error: 'There is a space or an invisible character inside this address. Copy it again.' };
  }
  const stray = /[^0-9a-fA-F]/u.exec(digits)?.[0];
  if (stray) return { error: `“${stray}” cannot be in an address: after 0x it has only 0 to 9 and a to f.` };
  if (digits.length !== 40) return { error: `An address has 40 characters after 0x, and this has ${digits.length}.` };
  const address = getAddress(`0x${digits.toLowerCase()}`);
  if (address === zeroAddress) return { error: 'This is the zero address, which belongs to nobody.' };
  const hasChecksum = /[a-f]/.test(digits) && /[A-F]/.test(digits);
  if (hasChecksum && address !== `0x${digits}`) {
    return { error: 'This address fails its checksum, so a character is probably mistyped. Copy it again.' };
  }
  return { address };
}

export function shortenAddress(address: string): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`;
}
