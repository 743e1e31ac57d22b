import { type ReactElement, useState } from 'react';
import { readLink } from '../../workspace/link/read-link.ts';
import type { Closable } from '../projects/lazy-dialog.tsx';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { openShared } from './open-link.ts';

export function OpenLinkDialog({ onClose }: Closable): ReactElement {
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();

  function open(): void {
    const reading = readLink(text);
    if ('error' in reading) setError(reading.error);
    else void openShared(reading.shared).then(onClose);
  }

  return (
    <FormDialog title="Open a link" submit="Open" disabled={!text.trim()} onSubmit={open} onClose={onClose}>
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
    </FormDialog>
  );
}
