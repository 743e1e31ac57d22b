import { type RefObject, useEffect, useRef } from 'react';
import { useProject } from '../projects/project-store.ts';
import { useView } from '../projects/view-store.ts';

/** Looks after the user's place in the open step's panel. The result is a ref for the element that holds the steps. */
export function usePanelPlace(): RefObject<HTMLDivElement | null> {
  const steps = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const findPanel = (): HTMLElement | null | undefined =>
      steps.current?.querySelector<HTMLElement>('.steps-content[data-state="active"]');
    const stops = [
      // A button that leads to another step goes away with its own, and would take the keyboard's focus along.
      useView.subscribe(({ step }, before) => {
        const focused = document.activeElement;
        if (step === before.step || !steps.current?.contains(focused)) return;
        requestAnimationFrame(() => focused?.isConnected || findPanel()?.focus());
      }),
      // Another project starts at the top, where its verdict is.
      useProject.subscribe(({ id }, before) => id !== before.id && findPanel()?.scrollTo(0, 0)),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return steps;
}
