import { QueryClientProvider } from '@tanstack/react-query';
import type { ReactElement, ReactNode, RefCallback } from 'react';
import { keepFocus } from '../projects/keep-focus.ts';
import { ActivityTray } from './activity/activity-tray.tsx';
import { queryClient } from './chain-reads.ts';
import { guardClicks } from './guard-clicks.ts';
import './cases.css';

const watchRegion: RefCallback<HTMLElement> = (region) => {
  const ends = [keepFocus(region), guardClicks(region)];
  return () => {
    for (const end of ends) end?.();
  };
};

/** What any page that acts on cases needs around it: the chain's reads, a safe focus and pointer, and the notices. */
export function CasesFrame({ children }: { readonly children: ReactNode }): ReactElement {
  return (
    <QueryClientProvider client={queryClient}>
      <div className="cases" ref={watchRegion}>
        {children}
        <ActivityTray />
      </div>
    </QueryClientProvider>
  );
}
