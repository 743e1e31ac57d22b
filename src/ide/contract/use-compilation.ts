import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Policy } from '../../language/policy.ts';
import type { Artifact } from '../../solidity/artifact.ts';
import { hashPolicy } from '../../solidity/policy-hash.ts';
import type { EvmVersion } from '../../solidity/versions.ts';
import { compileInBrowser } from './compile-in-browser.ts';
import type { CompileProgress } from './worker-solc.ts';

export type Compilation =
  /** The policy may not be compiled yet. */
  | { readonly status: 'held' }
  | { readonly status: 'running'; readonly progress: CompileProgress }
  | { readonly status: 'done'; readonly artifact: Artifact }
  | { readonly status: 'failed'; readonly error: Error; readonly retry: () => void };

/** How long changed rules must stay the same, in milliseconds, so that typing does not queue a compilation a key. */
const PAUSE = 350;

/** The compilation of these very rules: after an edit that changes them, the old result is gone at once. */
export function useCompilation(policy: Policy, evmVersion: EvmVersion, allowed: boolean): Compilation {
  const [attempt, setAttempt] = useState(0);
  const key = `${useMemo(() => hashPolicy(policy), [policy])} ${evmVersion} ${attempt}`;
  const [latest, setLatest] = useState<{ readonly key: string; readonly compilation: Compilation }>();

  const start = useEffectEvent((key: string, signal: AbortSignal) => {
    const show = (compilation: Compilation): void => {
      if (!signal.aborted) setLatest({ key, compilation });
    };
    compileInBrowser(policy, evmVersion, (progress) => show({ status: 'running', progress }), signal).then(
      (artifact) => show({ status: 'done', artifact }),
      (error: Error) => show({ status: 'failed', error, retry: () => setAttempt(attempt + 1) }),
    );
  });
  const choosePause = useEffectEvent(() => (latest ? PAUSE : 0));
  useEffect(() => {
    if (!allowed) return;
    const interest = new AbortController();
    const timer = setTimeout(() => start(key, interest.signal), choosePause());
    return () => {
      clearTimeout(timer);
      interest.abort();
    };
  }, [key, allowed]);

  if (!allowed) return { status: 'held' };
  return latest?.key === key ? latest.compilation : { status: 'running', progress: { label: 'Preparing to compile…' } };
}
