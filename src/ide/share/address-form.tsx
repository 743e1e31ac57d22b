import { type ReactElement, useState } from 'react';
import { isLoopback, readPublicAddress } from '../../workspace/link/public-address.ts';
import { localStore } from '../projects/browser-storage.ts';
import { Button } from '../widgets/button.tsx';
import { TextField } from '../widgets/field.tsx';
import { Notice } from '../widgets/notice.tsx';

const KEY = 'rolebind.public-address.v1';
const OWN_ADDRESS = location.origin + location.pathname;

/** The address that links begin with: the user's setting, or else this page's own. */
export function readLinkAddress(): string {
  const setting = readPublicAddress(localStore.get(KEY) ?? '');
  return 'address' in setting ? setting.address : OWN_ADDRESS;
}

interface AddressFormProps {
  readonly address: string;
  readonly onChange: (address: string) => void;
}

export function AddressForm({ address, onChange }: AddressFormProps): ReactElement {
  const [text, setText] = useState(address === OWN_ADDRESS ? '' : address);
  const [error, setError] = useState<string>();
  const [startsOpen] = useState(isLoopback(address));

  function apply(): void {
    const setting = readPublicAddress(text.trim() || OWN_ADDRESS);
    setError('error' in setting ? setting.error : undefined);
    if ('error' in setting) return;
    if (setting.address === OWN_ADDRESS) localStore.delete(KEY);
    else localStore.set(KEY, setting.address);
    onChange(setting.address);
  }

  return (
    <>
      {isLoopback(address) && (
        <Notice tone="warning" title="This address works only on your computer">
          Set a public address below. Or a colleague can paste the link into their own copy of Rolebind.
        </Notice>
      )}
      <details className="link-address" open={startsOpen}>
        <summary>Links begin with {address}</summary>
        <form
          className="row"
          onSubmit={(event) => {
            event.preventDefault();
            apply();
          }}
        >
          <TextField
            label="Public address"
            hint="Where your colleagues open Rolebind. Leave it empty to use this page’s address."
            placeholder="https://example.org/rolebind/"
            inputMode="url"
            error={error}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
          <Button type="submit">Use it</Button>
        </form>
      </details>
    </>
  );
}
