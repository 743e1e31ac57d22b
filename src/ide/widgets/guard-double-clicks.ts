/** iOS does not count taps, so a second one is known by being this soon and this near. */
const TAP_MS = 400;
const TAP_PIXELS = 30;

/**
 * When the first click of a double click opens or closes a dialog or a menu, the second lands on something that the
 * user has not seen. This drops it, for every control on the page.
 */
export function guardDoubleClicks(): void {
  let isTouch = false;
  let previous: MouseEvent | undefined;
  let firstLayer: Element | null = null;
  let isDropping = false;

  function isRepeat(press: MouseEvent): boolean {
    if (press.detail > 1) return true;
    if (!isTouch || !previous || press.timeStamp - previous.timeStamp > TAP_MS) return false;
    return Math.hypot(press.clientX - previous.clientX, press.clientY - previous.clientY) < TAP_PIXELS;
  }

  function judge(press: MouseEvent): void {
    const layer = press.target instanceof Element ? press.target.closest('dialog, [role="menu"]') : null;
    if (!isRepeat(press)) firstLayer = layer;
    isDropping = layer !== firstLayer;
    previous = press;
  }

  function drop(event: MouseEvent): void {
    // A click from the keyboard has no count.
    if (!isDropping || event.detail === 0) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  addEventListener('pointerdown', ({ pointerType }) => (isTouch = pointerType === 'touch'), true);
  addEventListener('mousedown', judge, true);
  for (const type of ['mousedown', 'mouseup', 'click', 'dblclick'] as const) addEventListener(type, drop, true);
}
