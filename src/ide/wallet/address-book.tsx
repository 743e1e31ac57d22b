import { Trash2 } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { readAddress } from '../../chain/read-address.ts';
import { keepFocus } from '../projects/keep-focus.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/field.tsx';
import { addressNames, checkName, MAX_NAME_LENGTH, setName } from './address-names.ts';
import './wallet.css';

export function AddressBook({ onClose }: { readonly onClose: () => void }): ReactElement {
  const names = Object.entries(addressNames.use()).sort(([, a], [, b]) => a.localeCompare(b));
  const [typed, setTyped] = useState({ address: '', name: '' });
  const [errors, setErrors] = useState<{ address?: string; name?: string }>({});

  function add(event: FormEvent): void {
    event.preventDefault();
    const reading = readAddress(typed.address);
    if ('error' in reading) {
      setErrors({ address: reading.error });
      return;
    }
    const error = typed.name.trim() ? checkName(reading.address, typed.name) : 'Enter a name.';
    setErrors({ name: error });
    if (error) return;
    setName(reading.address, typed.name);
    setTyped({ address: '', name: '' });
  }

  return (
    <Dialog title="Address book" onClose={onClose}>
      <p className="muted">Names stay in this browser. They are never in a link, a project file or a transaction.</p>
      <div className="stack" ref={keepFocus}>
        <form className="stack" onSubmit={add}>
          <TextField
            label="Address"
            placeholder="0x…"
            value={typed.address}
            error={errors.address}
            onChange={(event) => setTyped({ ...typed, address: event.target.value })}
          />
          <TextField
            label="Name"
            maxLength={MAX_NAME_LENGTH}
            value={typed.name}
            error={errors.name}
            onChange={(event) => setTyped({ ...typed, name: event.target.value })}
          />
          <div className="row">
            <Button type="submit">Save the name</Button>
          </div>
        </form>
        {names.length > 0 && (
          <ul className="lines" aria-label="Names">
            {names.map(([address, name]) => (
              <li key={address}>
                <div className="lines-text">
                  <bdi>{name}</bdi>
                  <code className="whole-address muted">{address}</code>
                </div>
                <IconButton small icon={Trash2} label={`Forget ${name}`} onClick={() => setName(address, '')} />
              </li>
            ))}
          </ul>
        )}
      </div>
    </Dialog>
  );
}
