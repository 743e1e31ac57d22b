import type { ReactElement } from 'react';
import type { StorageFault } from '../../chain/sandbox/lasting-node.ts';
import { Notice } from '../widgets/notice.tsx';
import { useSandbox } from './page-sandbox.ts';

const FAULTS: Record<StorageFault, { readonly title: string; readonly advice: string }> = {
  unsaved: {
    title: 'The sandbox cannot be saved',
    advice:
      'The browser’s storage is full, blocked or not answering. The sandbox works, but what you do now is gone after a reload.',
  },
  newer: {
    title: 'The saved sandbox is from a newer release',
    advice:
      'It is kept as it is, and this tab has a temporary sandbox. Reload to get the newer release, or reset the sandbox to replace it.',
  },
  damaged: {
    title: 'The saved sandbox is damaged',
    advice: 'Its transactions up to the damage are here. New ones are not saved until you reset the sandbox.',
  },
};

/** Says so when the sandbox will not survive a reload. */
export function SandboxNotice(): ReactElement | null {
  const fault = useSandbox((sandbox) => sandbox.fault);
  if (!fault) return null;
  return (
    <Notice tone="warning" title={FAULTS[fault].title}>
      {FAULTS[fault].advice}
    </Notice>
  );
}
