import { type Extension, StateEffect } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import { toast } from 'sonner';

/** Settles at the first sign of someone at the page. Until then, the network is left to what the first screen shows. */
export const firstInput = new Promise<unknown>((resolve) => {
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'focusin', 'click'])
    addEventListener(type, resolve, { capture: true, once: true });
});

/** An extension whose code is fetched at the first input, so that neither the page nor typing waits for it. */
export function loadLater(load: () => Promise<Extension>): Extension {
  return ViewPlugin.define((view) => {
    firstInput
      .then(load)
      .then((extension) => view.dispatch({ effects: StateEffect.appendConfig.of(extension) }), reportLoadFailure);
    return {};
  });
}

export function reportLoadFailure(): void {
  toast.error('Could not load the editor’s commands. Check your connection, and reload.', { id: 'editor-commands' });
}
