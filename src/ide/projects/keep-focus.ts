import type { RefCallback } from 'react';

/**
 * A ref for a region whose buttons go away, or are disabled, once pressed. A browser then drops the focus, and a
 * keyboard would start again from the top of the page. This holds it at the region's first heading, and gives it back
 * to the control if that can take it again.
 */
export const keepFocus: RefCallback<HTMLElement> = (region) => (region ? watch(region) : undefined);

function watch(region: HTMLElement): () => void {
  let isWithin = document.activeElement === document.body;
  let control: HTMLElement | undefined;
  let shelter: HTMLElement | undefined;

  function note({ type, target }: Event): void {
    // A menu is drawn outside the region of its button.
    if (!(target instanceof Element) || target === shelter || target.closest('[role="menu"]')) return;
    isWithin = region.contains(target);
    if (target.closest('dialog') !== region.closest('dialog')) return;
    control = type === 'focusin' && target instanceof HTMLElement ? target : undefined;
  }

  function restore(): void {
    const active = document.activeElement;
    const isLost = active === document.body || active === shelter || active?.matches(':disabled');
    if (!isWithin || !isLost) return;
    if (control?.isConnected && !control.matches(':disabled')) {
      control.focus({ preventScroll: true });
      return;
    }
    shelter = region.querySelector<HTMLElement>('h2') ?? region;
    shelter.tabIndex = -1;
    shelter.style.outline = 'none';
    shelter.focus({ preventScroll: true });
  }

  const listening = new AbortController();
  for (const type of ['focusin', 'pointerdown']) addEventListener(type, note, { signal: listening.signal });
  const changes = new MutationObserver(restore);
  changes.observe(region, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  return () => {
    listening.abort();
    changes.disconnect();
  };
}
