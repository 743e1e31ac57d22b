import type { RefCallback } from 'react';

/** Marks a button whose one click cannot be undone. */
export const ACTS = { 'data-acts': true } as const;

/** For this many milliseconds, a click may still be meant for what was there before. */
const REACTION_TIME = 700;

/**
 * A ref for a region that other people's operations rearrange. A button marked with `ACTS` takes no click for a moment
 * after it has come where another was, and the second half of a double click never presses a second button.
 */
export const guardClicks: RefCallback<HTMLElement> = (region) => (region ? guard(region) : undefined);

function guard(region: HTMLElement): () => void {
  const rests = new Map<Element, ReturnType<typeof setTimeout>>();
  let boxes = measure();
  let pressed: Element | null = null;

  function measure(): Map<Element, DOMRect> {
    return new Map([...region.querySelectorAll('button')].map((button) => [button, button.getBoundingClientRect()]));
  }

  function findArrivals(): void {
    const before = boxes;
    boxes = measure();
    for (const [button, box] of boxes) {
      if (!button.hasAttribute('data-acts')) continue;
      const own = before.get(button);
      const isNewOver = (old: DOMRect): boolean => overlaps(old, box) && !(own && overlaps(old, own));
      // A dialog's buttons lie over the page, and the user has just pressed one of them.
      if ([...before].some(([other, old]) => other !== button && !other.closest('dialog') && isNewOver(old)))
        rest(button);
    }
  }

  function rest(button: Element): void {
    clearTimeout(rests.get(button));
    button.setAttribute('aria-disabled', 'true');
    const wake = (): void => {
      button.removeAttribute('aria-disabled');
      rests.delete(button);
    };
    rests.set(button, setTimeout(wake, REACTION_TIME));
  }

  function judge(click: MouseEvent): void {
    const button = click.target instanceof Element ? click.target.closest('button') : null;
    const isRepeat = click.detail > 1 && (button !== pressed || button?.hasAttribute('data-acts'));
    if (click.detail === 1) pressed = button;
    // A key gives a `detail` of 0, and goes to the focus wherever that has moved.
    if (!button || click.detail === 0 || !(isRepeat || rests.has(button))) return;
    click.preventDefault();
    click.stopPropagation();
  }

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  region.addEventListener('click', judge, options);
  for (const type of ['scroll', 'resize']) addEventListener(type, () => (boxes = measure()), options);
  const changes = new MutationObserver(findArrivals);
  changes.observe(region, { subtree: true, childList: true, characterData: true });
  return () => {
    listening.abort();
    changes.disconnect();
  };
}

function overlaps(one: DOMRect, other: DOMRect): boolean {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}
