import { create } from 'zustand';
import { readPreference, writePreference } from './preference.ts';

type Theme = 'light' | 'dark';

const KEY = 'rolebind.theme.v1';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function readTheme(): Theme {
  const chosen = readPreference(KEY);
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return systemIsDark.matches ? 'dark' : 'light';
}

/** The theme in force. The page's CSS tokens have already changed when subscribers hear of it. */
export const useTheme = create<{ readonly theme: Theme }>(() => ({ theme: 'light' }));

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

/** Choosing the system's own theme goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  show(theme);
  writePreference(KEY, (theme === 'dark') === systemIsDark.matches ? undefined : theme);
}

/** Shows the chosen theme, or else follows the system's. */
export function startTheme(): void {
  show(readTheme());
  systemIsDark.addEventListener('change', () => show(readTheme()));
}
