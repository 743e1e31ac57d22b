import { create } from 'zustand';
import type { View } from '../../workspace/view.ts';

export const useView = create<View>(() => ({ step: 'verify' }));

export function setView(change: Partial<View>): void {
  useView.setState(change);
}
