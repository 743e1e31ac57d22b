import { FileUp } from 'lucide-react';
import { type ReactElement, useRef } from 'react';
import { Button, type ButtonProps } from '../widgets/button.tsx';
import { FilePicker } from '../widgets/file-picker.tsx';
import { importModels } from './import-models.ts';
import type { Destination } from './import-request.ts';

export function ChooseModelsButton({
  destination,
  ...button
}: ButtonProps & { readonly destination?: Destination }): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={FileUp} onClick={() => picker.current?.click()} {...button} />
      <FilePicker ref={picker} onPick={(files) => void importModels(files, destination)} />
    </>
  );
}
