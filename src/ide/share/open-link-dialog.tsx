import { type ReactElement, useId, useState } from 'react';
import { readLink } from '../../workspace/link/read-link.ts';
import type { Closable } from '../projects/lazy-dialog.tsx';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/field.tsx';
import { openShared } from './open-link.ts';

export function OpenLinkDialog({ onClose }: Closable): ReactElement {
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const form = useId();

  function open(): void {
    const reading = readLink(text);
    if ('error' in reading) setError(reading.error);
    else void openShared(reading.shared).then(onClose);
  }

  return (
    <Dialog
      title="Open a link"
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" type="submit" form={form} disabled={!text.trim()}>
            Open
          </Button>
        </>
      }
    >
      <form
        id={form}
        onSubmit={(event) => {
          event.preventDefault();
          open();
        }}
      >
        <TextField
          label="Link"
          hint="A link from any copy of Rolebind opens here, as a project of its own. Its address is not visited."
          placeholder="https://…#share=…"
          error={error}
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            setError(undefined);
          }}
        />
      </form>
    </Dialog>
  );
}
