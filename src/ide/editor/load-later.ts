import { type Extension, StateEffect } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import { toast } from 'sonner';

/** An extension whose code is fetched once the editor is there, so that typing need not wait for it. */
export function loadLater(load: () => Promise<Extension>): Extension {
  return ViewPlugin.define((view) => {
    load().then((extension) => view.dispatch({ effects: StateEffect.appendConfig.of(extension) }), reportLoadFailure);
    return {};
  });
}

export function reportLoadFailure(): void {
  toast.error('Could not load the editor’s commands. Check your connection, and reload.', { id: 'editor-commands' });
}
