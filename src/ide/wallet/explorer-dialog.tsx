import { type ReactElement, useState } from 'react';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { explorers, useNetwork, webAddressSchema } from './networks.ts';

interface ExplorerDialogProps {
  readonly chainId: number;
  readonly onClose: () => void;
}

export function ExplorerDialog({ chainId, onClose }: ExplorerDialogProps): ReactElement {
  const network = useNetwork(chainId);
  const [typed, setTyped] = useState(network.explorer ?? '');
  const [error, setError] = useState<string>();

  function save(): void {
    const url = webAddressSchema.safeParse(typed.trim()).data;
    if (!url && typed.trim()) {
      setError('Enter the whole address, starting with https:// or http://.');
      return;
    }
    explorers.update(({ [chainId]: _old, ...others }) => (url ? { ...others, [chainId]: url } : others));
    onClose();
  }

  return (
    <FormDialog title={`Block explorer for ${network.name}`} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField
        label="Explorer address"
        hint="The history links each transaction to /tx/ and its hash, under this address."
        inputMode="url"
        value={typed}
        error={error}
        onChange={(event) => {
          setTyped(event.target.value);
          setError(undefined);
        }}
      />
    </FormDialog>
  );
}
