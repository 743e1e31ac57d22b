import { type Address, concat, getAddress, type Hash, type Hex, keccak256, pad, size, slice } from 'viem';

// Sandbox accounts have no keys. So a signature there is `r`, a hash of the message and signer, and `s`, the signer,
// and the sandbox's `ecrecover` knows that form. Anyone could write one, as anyone can send from any account there.
// Stored sandboxes hold such signatures, so the form must never change.

export function signInSandbox(hash: Hash, signer: Address): Hex {
  const s = pad(signer).toLowerCase() as Hex;
  return concat([keccak256(concat([hash, s])), s, '0x1b']);
}

/** The signer, if this input to `ecrecover` (hash, v, r and s, a word each) is a sandbox signature. */
export function recoverInSandbox(input: Hex): Address | undefined {
  if (size(input) !== 128) return undefined;
  const signer = getAddress(slice(input, 108));
  const signature = concat([slice(input, 64), slice(input, 63, 64)]);
  return signature === signInSandbox(slice(input, 0, 32), signer) ? signer : undefined;
}
