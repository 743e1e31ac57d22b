import { CircleCheck, CircleDashed, Clock, LogOut } from 'lucide-react';
import type { ReactElement } from 'react';
import type { BindingState } from '../../../lifecycle/case-state.ts';
import { Badge } from '../../widgets/badge.tsx';

const LOOKS = {
  unbound: { tone: 'neutral', icon: CircleDashed, children: 'Unbound' },
  nominated: { tone: 'info', icon: Clock, children: 'Nominated' },
  bound: { tone: 'success', icon: CircleCheck, children: 'Bound' },
  releasing: { tone: 'warning', icon: LogOut, children: 'Releasing' },
} as const;

export function StateBadge({ state }: { readonly state: BindingState }): ReactElement {
  return <Badge {...LOOKS[state]} />;
}
