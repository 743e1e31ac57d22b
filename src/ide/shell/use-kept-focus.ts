import { type RefObject, useEffect, useRef } from 'react';
import { useView } from '../projects/view-store.ts';

/** A button that leads to another step goes away with its own, so the keyboard moves on to the new step's panel. */
export function useKeptFocus(): RefObject<HTMLDivElement | null> {
  const steps = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      useView.subscribe(({ step }, before) => {
        const focused = document.activeElement;
        if (step === before.step || !steps.current?.contains(focused)) return;
        requestAnimationFrame(() => {
          if (focused?.isConnected) return;
          steps.current?.querySelector<HTMLElement>('.steps-content[data-state="active"]')?.focus();
        });
      }),
    [],
  );
  return steps;
}
