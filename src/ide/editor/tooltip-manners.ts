import type { Extension } from '@codemirror/state';
import { closeHoverTooltips, type EditorView, hasHoverTooltips, keymap, tooltips, ViewPlugin } from '@codemirror/view';

function close(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

/** A finger never leaves as a pointer does. So any tap closes a tooltip, even one on it, and so does a click elsewhere. */
const closeOnTap = ViewPlugin.define((view) => {
  const listening = new AbortController();
  function closeUnlessRead({ target, pointerType }: PointerEvent): void {
    const isOnTooltip = target instanceof Element && target.closest('.cm-tooltip') !== null;
    if (!isOnTooltip || pointerType === 'touch') close(view);
  }
  // Before the click does its own work, which may be to open a tooltip.
  addEventListener('click', closeUnlessRead, { capture: true, signal: listening.signal });
  return { destroy: () => listening.abort() };
});

/** A tooltip may hang below its editor, but never covers the toolbar above it, and there is always a way to close it. */
export const tooltipManners: Extension = [
  tooltips({
    tooltipSpace: ({ dom }) => {
      const { clientWidth, clientHeight } = document.documentElement;
      return { top: Math.max(0, dom.getBoundingClientRect().top), left: 0, right: clientWidth, bottom: clientHeight };
    },
  }),
  closeOnTap,
  keymap.of([{ key: 'Escape', run: close }]),
];
