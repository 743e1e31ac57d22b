import { CircleAlert, CircleHelp, LoaderCircle, type LucideIcon, ShieldCheck, ShieldX } from 'lucide-react';
import { getOverallKind } from '../../verifier/verdict.ts';
import type { Tone } from '../widgets/tone.ts';
import type { VerdictState } from './verdict-store.ts';

interface VerdictLook {
  readonly label: string;
  readonly tone: Tone;
  readonly icon: LucideIcon;
}

const LOOKS = {
  consistent: { label: 'Consistent', tone: 'success', icon: ShieldCheck },
  inconsistent: { label: 'Inconsistent', tone: 'danger', icon: ShieldX },
  broken: { label: 'Assertion fails', tone: 'danger', icon: ShieldX },
  undecided: { label: 'Undecided', tone: 'warning', icon: CircleHelp },
  checking: { label: 'Checking…', tone: 'neutral', icon: LoaderCircle },
  invalid: { label: 'Has errors', tone: 'warning', icon: CircleAlert },
  failed: { label: 'Not checked', tone: 'warning', icon: CircleAlert },
} as const satisfies Record<string, VerdictLook>;

export function lookOf(state: VerdictState): VerdictLook {
  if (state.status !== 'done') return LOOKS[state.status];
  const kind = getOverallKind(state.verdict);
  return kind === 'inconsistent' && state.verdict.kind !== kind ? LOOKS.broken : LOOKS[kind];
}
