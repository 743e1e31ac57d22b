import { type ReactElement, useState } from 'react';
import { readPacket, writePacketCode } from '../../../chain/packet/packet-format.ts';
import { decodeText } from '../../../language/decode-text.ts';
import { findLink } from '../../../workspace/link/find-link.ts';
import { readLink } from '../../../workspace/link/read-link.ts';
import { TextField } from '../../widgets/field.tsx';
import { FormDialog } from '../../widgets/form-dialog.tsx';
import { showPacket } from '../deployment/save-deployment.ts';
import { useDeployment } from '../deployment/use-deployment.ts';

const MOST_BYTES = 2 ** 23;

/** Takes a packet's link, or its file, which is what the command line writes. */
export function OpenPacketDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const { record } = useDeployment();
  const [typed, setTyped] = useState('');
  const [errors, setErrors] = useState<{ text?: string; file?: string }>({});

  function open(text: string, field: keyof typeof errors): void {
    const reading = readAnyForm(text);
    if ('error' in reading) setErrors({ [field]: reading.error });
    else showPacket(record, reading.packet.caseId, writePacketCode(reading.packet));
  }

  async function openFile(file: File | undefined): Promise<void> {
    if (!file) return;
    const decoded = decodeText(new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
    if ('text' in decoded) open(decoded.text, 'file');
    else setErrors({ file: 'This file is not a packet, which is a small JSON text.' });
  }

  return (
    <FormDialog
      title="Open a packet"
      submit="Open"
      disabled={!typed.trim()}
      onSubmit={() => open(typed, 'text')}
      onClose={onClose}
    >
      <TextField
        label="Its link"
        value={typed}
        error={errors.text}
        onChange={(event) => {
          setTyped(event.target.value);
          setErrors({});
        }}
      />
      <TextField
        type="file"
        label="Or its file"
        hint="Opening it signs nothing and sends nothing."
        error={errors.file}
        onChange={({ target }) =>
          void openFile(target.files?.[0]).catch(() => setErrors({ file: 'The file could not be read.' }))
        }
      />
    </FormDialog>
  );
}

function readAnyForm(text: string): ReturnType<typeof readPacket> {
  if (findLink(text) === undefined) return readPacket(text.replace(/^\S*#\/cases\/\S*\/packet\//, ''));
  const reading = readLink(text);
  if ('error' in reading) return reading;
  const code = reading.shared.view.target?.packet;
  return code ? readPacket(code) : { error: 'This link holds no signed steps.' };
}
