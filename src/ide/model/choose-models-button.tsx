import { FileUp } from 'lucide-react';
import { type ReactElement, useRef } from 'react';
import { Button, type ButtonProps } from '../widgets/button.tsx';
import type { Destination } from './import-dialog.tsx';
import { importModels } from './import-models.ts';

export function ChooseModelsButton({
  destination,
  ...button
}: ButtonProps & { readonly destination?: Destination }): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={FileUp} onClick={() => picker.current?.click()} {...button} />
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          if (files.length > 0) void importModels(files, destination);
          // Choosing the same file again, once it is mended, must count as a change.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
