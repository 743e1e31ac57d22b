import type { ReactElement, Ref } from 'react';

interface FilePickerProps {
  /** Call `click()` on it to open the browser's dialog. */
  readonly ref: Ref<HTMLInputElement>;
  readonly onPick: (files: File[]) => void;
}

export function FilePicker({ ref, onPick }: FilePickerProps): ReactElement {
  return (
    <input
      ref={ref}
      type="file"
      multiple
      hidden
      onChange={({ currentTarget }) => {
        const files = [...(currentTarget.files ?? [])];
        if (files.length > 0) onPick(files);
        // Choosing the same file again, once it is mended, must count as a change.
        currentTarget.value = '';
      }}
    />
  );
}
