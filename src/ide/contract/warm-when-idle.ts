import { useVerdict } from '../verify/verdict-store.ts';

/** How long the user must have left the page alone. */
const QUIET_MS = 2000;

/** Gets the compiler ready, once, at the first lull in which the page is in view and is waiting for nothing. */
export function warmCompilerWhenIdle(): void {
  const listening = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function wait(): void {
    clearTimeout(timer);
    timer = setTimeout(() => (isIdle() && !isMetered() ? warm() : wait()), QUIET_MS);
  }

  function warm(): void {
    listening.abort();
    const { policy, verdict } = useVerdict.getState();
    import('./compile-in-browser.ts')
      .then(({ warmCompiler }) => warmCompiler(verdict?.kind === 'consistent' ? policy : undefined))
      // Nobody has asked yet. Whoever does will try again, and hear of a failure then.
      .catch(() => undefined);
  }

  for (const type of ['keydown', 'pointerdown'])
    addEventListener(type, wait, { capture: true, signal: listening.signal });
  wait();
}

function isIdle(): boolean {
  const isWaiting = useVerdict.getState().status === 'checking' || document.querySelector('progress, [aria-busy=true]');
  return !isWaiting && !document.hidden && navigator.onLine;
}

interface Connection {
  readonly saveData?: boolean;
  readonly type?: string;
  readonly effectiveType?: string;
}

function isMetered(): boolean {
  const { connection } = navigator as { readonly connection?: Connection };
  // Only Chromium tells. Elsewhere, a phone or a tablet is taken to be paying for its data.
  if (!connection) return matchMedia('(pointer: coarse)').matches;
  return connection.saveData || connection.type === 'cellular' || /[23]g$/.test(connection.effectiveType ?? '');
}
