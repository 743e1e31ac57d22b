import { create } from 'zustand';

/** What the editor's text is compared with. */
export type Source =
  | { readonly kind: 'deployment'; readonly chainId: number; readonly address: string }
  | { readonly kind: 'project'; readonly id: string };

interface ComparisonStore {
  /** There while the dialog is open. */
  readonly open?: { readonly source?: Source };
  /** A project that came as a link, and the user's own project that it seems to be a version of. */
  readonly offer?: { readonly project: string; readonly earlier: string };
}

export const useComparison = create<ComparisonStore>(() => ({}));

export function openComparison(source?: Source): void {
  useComparison.setState({ open: { source } });
}
