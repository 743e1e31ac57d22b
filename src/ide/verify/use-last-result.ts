import { useState } from 'react';
import type { Policy } from '../../language/policy.ts';
import type { Verdict } from '../../verifier/verdict.ts';
import { useReading } from '../editor/reading-store.ts';
import { useProject } from '../projects/project-store.ts';
import type { VerdictState } from './verdict-store.ts';

/** A verdict, with the policy and the text that it is about. */
export interface Result {
  readonly project: string;
  readonly text: string;
  readonly policy: Policy;
  readonly verdict: Verdict;
}

/**
 * The open project's last verdict, which may be out of date. It holds the page still while the text is mid-edit.
 * An emptied editor is a fresh start, and has none.
 */
export function useLastResult({ policy, verdict }: VerdictState): Result | undefined {
  const project = useProject(({ id }) => id);
  const text = useReading((reading) => reading.text);
  const [last, setLast] = useState<Result>();
  if (text.trim() === '') {
    if (last) setLast(undefined);
    return undefined;
  }
  if (policy && verdict && (last?.policy !== policy || last.verdict !== verdict || last.project !== project)) {
    const result = { project, text, policy, verdict };
    setLast(result);
    return result;
  }
  return last?.project === project ? last : undefined;
}
