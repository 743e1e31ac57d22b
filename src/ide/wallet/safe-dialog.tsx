import { useMutation } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { toChainError } from '../../chain/chain-error.ts';
import { identifyContract } from '../../chain/identify-contract.ts';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { readAddressOrName, useNames } from './address-names.ts';
import { actAsSafe } from './current-session.ts';
import { nameNetwork } from './networks.ts';
import type { Session } from './session.ts';

interface SafeDialogProps {
  readonly session: Session;
  readonly onClose: () => void;
}

export function SafeDialog({ session: { client, chainId }, onClose }: SafeDialogProps): ReactElement {
  const { known } = useNames();
  const [typed, setTyped] = useState('');
  const check = useMutation({
    networkMode: 'always',
    async mutationFn() {
      // Safe's own app copies an address with its network's short name in front.
      const reading = readAddressOrName(typed.replace(/^\s*[\w-]+:(?=0x)/, ''), known);
      if ('error' in reading) throw new Error(reading.error);
      const { kind } = await identifyContract(client, reading.address).catch((error: unknown) =>
        Promise.reject(toChainError(error)),
      );
      if (kind === 'foreign') return reading.address;
      throw new Error(
        kind === 'none'
          ? `A Safe is a contract, and ${nameNetwork(chainId)} has none at this address. Check the address and the network.`
          : 'This is a policy’s contract, and not a Safe.',
      );
    },
  });

  function submit(): void {
    check.mutate(undefined, {
      onSuccess(address) {
        actAsSafe({ chainId, address });
        onClose();
      },
    });
  }

  return (
    <FormDialog title="Act as a Safe" submit="Act as it" disabled={check.isPending} onSubmit={submit} onClose={onClose}>
      <p>
        You see what waits for the Safe, and choose its steps. They become a file for Safe’s Transaction Builder, where
        its owners sign. Your wallet only reads the chain.
      </p>
      <TextField
        label="The Safe’s address"
        placeholder="0x…, or a name from your address book"
        value={typed}
        error={check.error?.message}
        onChange={(event) => {
          setTyped(event.target.value);
          check.reset();
        }}
      />
    </FormDialog>
  );
}
