import { Trash2 } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { readAddress, shortenAddress } from '../../chain/read-address.ts';
import { keepFocus } from '../projects/keep-focus.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/field.tsx';
import { Notice } from '../widgets/notice.tsx';
import { addressNames, checkName, MAX_NAME_LENGTH, setName } from './address-names.ts';
import './wallet.css';

export function AddressBook({ onClose }: { readonly onClose: () => void }): ReactElement {
  const book = addressNames.use();
  const names = Object.entries(book).sort(([, a], [, b]) => a.localeCompare(b));
  const [typed, setTyped] = useState({ address: '', name: '' });
  const [errors, setErrors] = useState<{ address?: string; name?: string }>({});
  const [dropped, setDropped] = useState<{ address: string; name: string }>();
  const reading = readAddress(typed.address);
  const present = 'address' in reading ? book[reading.address] : undefined;

  function type(change: Partial<typeof typed>): void {
    setTyped({ ...typed, ...change });
    setErrors({});
  }

  function rename(address: string, name: string): void {
    const old = book[address];
    setName(address, name);
    setDropped(old && old !== addressNames.get()[address] ? { address, name: old } : undefined);
  }

  function add(event: FormEvent): void {
    event.preventDefault();
    if ('error' in reading) {
      setErrors({ address: reading.error });
      return;
    }
    const error = typed.name.trim() ? checkName(reading.address, typed.name) : 'Enter a name.';
    setErrors({ name: error });
    if (error) return;
    rename(reading.address, typed.name);
    setTyped({ address: '', name: '' });
  }

  return (
    <Dialog title="Address book" onClose={onClose} actions={<Button onClick={onClose}>Done</Button>}>
      <p className="muted">
        Names stay in this browser. They are never in a link, a project file or a transaction. Safari erases them, with
        your projects, after seven days without a visit.
      </p>
      <div className="stack" ref={keepFocus}>
        <form className="stack" onSubmit={add}>
          <TextField
            label="Address"
            placeholder="0x…"
            value={typed.address}
            hint={present && `This address is named “${present}” already. An address has one name.`}
            error={errors.address}
            onChange={(event) => type({ address: event.target.value })}
          />
          <TextField
            label="Name"
            maxLength={MAX_NAME_LENGTH}
            value={typed.name}
            error={errors.name}
            onChange={(event) => type({ name: event.target.value })}
          />
          <div className="row">
            <Button type="submit">{present ? 'Change its name' : 'Save the name'}</Button>
          </div>
        </form>
        {dropped && (
          <Notice
            tone="neutral"
            actions={
              <Button small onClick={() => rename(dropped.address, dropped.name)}>
                Undo
              </Button>
            }
          >
            {shortenAddress(dropped.address)} is no longer named “<bdi>{dropped.name}</bdi>”.
          </Notice>
        )}
        {names.length > 0 && (
          <ul className="lines" aria-label="Names">
            {names.map(([address, name]) => (
              <li key={address}>
                <div className="lines-text">
                  <bdi>{name}</bdi>
                  <code className="whole-address muted">{address}</code>
                </div>
                <IconButton small icon={Trash2} label={`Forget ${name}`} onClick={() => rename(address, '')} />
              </li>
            ))}
          </ul>
        )}
      </div>
    </Dialog>
  );
}
