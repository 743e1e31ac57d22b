import { useEffect, useEffectEvent, useMemo } from 'react';
import type { Analysis } from '../../language/analyze-policy.ts';
import type { Policy } from '../../language/policy.ts';
import { revealRange, useCursor } from '../editor/editor-bridge.ts';
import { findSubjectAt, locateSubject, type Subject } from './subject.ts';

/** What the editor's cursor is in. It is the same object while the cursor stays in one statement. */
export function useCursorSubject(reading: Analysis | undefined, offset: number): Subject | undefined {
  const { role, statement } = (reading && findSubjectAt(reading, offset)) ?? {};
  return useMemo(() => (role === undefined ? undefined : { role, statement }), [role, statement]);
}

/** Calls `onLeave` when the editor's cursor goes somewhere outside the subject's statement. */
export function useCursorLeaving(policy: Policy, subject: Subject | undefined, onLeave: () => void): void {
  const check = useEffectEvent((offset: number) => {
    const range = subject && locateSubject(policy, subject);
    if (range && (offset < range.from || offset > range.to)) onLeave();
  });
  useEffect(() => useCursor.subscribe(({ offset }) => check(offset)), []);
}

/** Selects the subject's statement in the editor, and leaves the keyboard where it is. */
export function revealSubject(policy: Policy, subject: Subject): void {
  revealRange(locateSubject(policy, subject), { focus: false });
}
