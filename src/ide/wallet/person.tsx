import { type ReactElement, useState } from 'react';
import { shortenAddress } from '../../chain/read-address.ts';
import type { Actor } from '../../lifecycle/case-state.ts';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { addressNames, checkName, MAX_NAME_LENGTH, setName, useNames } from './address-names.ts';
import { useChainKind } from './chain-kind-store.ts';
import { useSession } from './current-session.ts';
import './wallet.css';

/** An actor, by name if it has one. Outside the sandbox, it opens to show the whole address and take a name. */
export function Person({ actor }: { readonly actor: Actor }): ReactElement {
  const name = useNames().known.get(actor);
  const isMe = useSession()?.account === actor;
  const [isOpen, setOpen] = useState(false);
  const content = (
    <>
      <Avatar actor={actor} />
      <bdi>{name ?? shortenAddress(actor)}</bdi>
      {isMe && <span className="muted">(you)</span>}
    </>
  );
  if (useChainKind() === 'sandbox') {
    return (
      <span className="person" title={actor}>
        {content}
      </span>
    );
  }
  return (
    <>
      <button type="button" className="person" title={`${actor}: give it a name`} onClick={() => setOpen(true)}>
        {content}
      </button>
      {isOpen && <NameDialog actor={actor} onClose={() => setOpen(false)} />}
    </>
  );
}

/** A dot whose colour follows from the address, to help the eye along a list. */
export function Avatar({ actor }: { readonly actor: Actor }): ReactElement {
  const hue = (start: number): number => Number.parseInt(actor.slice(start, start + 6), 16) % 360;
  const background = `linear-gradient(135deg, oklch(0.76 0.15 ${hue(10)}), oklch(0.56 0.17 ${hue(20)}))`;
  return <span className="avatar" style={{ background }} />;
}

function NameDialog({ actor, onClose }: { readonly actor: Actor; readonly onClose: () => void }): ReactElement {
  const [name, setTyped] = useState(addressNames.get()[actor] ?? '');
  const error = checkName(actor, name);
  function save(): void {
    if (error) return;
    setName(actor, name);
    onClose();
  }
  return (
    <FormDialog title="Name this address" submit="Save" onSubmit={save} onClose={onClose}>
      <code className="whole-address">{actor}</code>
      <TextField
        label="Name"
        hint="Check the whole address with its owner first. The name stays in this browser."
        maxLength={MAX_NAME_LENGTH}
        value={name}
        error={error}
        onChange={(event) => setTyped(event.target.value)}
      />
    </FormDialog>
  );
}
