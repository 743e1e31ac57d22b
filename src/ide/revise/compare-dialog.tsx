import { type ReactElement, useMemo, useState } from 'react';
import { readPolicy } from '../../language/read-policy.ts';
import { useReading } from '../editor/reading-store.ts';
import type { Closable } from '../projects/lazy-dialog.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Notice } from '../widgets/notice.tsx';
import { ChangeList } from './change-list.tsx';
import type { Source } from './comparison-store.ts';
import { type Picked, SourcePicker } from './source-picker.tsx';

export function CompareDialog({ source, onClose }: Closable & { readonly source: Source | undefined }): ReactElement {
  const after = useReading(({ policy }) => policy);
  const [picked, setPicked] = useState<Picked>();
  const other = picked && 'text' in picked ? picked : undefined;
  const reading = useMemo(() => other && readPolicy(other.text), [other]);
  const fault = reading?.diagnostics.find(({ severity }) => severity === 'error');

  return (
    <Dialog wide title="Compare with another version" onClose={onClose}>
      <SourcePicker source={source} onPick={setPicked} />
      {picked && 'error' in picked && <Notice tone="danger">{picked.error}</Notice>}
      {other && fault && (
        <Notice tone="danger" title={`${other.name} has an error, and cannot be compared`}>
          Line {fault.line}: {fault.message}
        </Notice>
      )}
      {!after && <Notice tone="warning">The text in the editor has errors. Mend them, and compare again.</Notice>}
      {after && reading?.policy && <ChangeList before={reading.policy} after={after} onLeave={onClose} />}
    </Dialog>
  );
}
