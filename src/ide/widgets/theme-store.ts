import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const KEY = 'rolebind.theme.v1';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function readTheme(): Theme {
  try {
    const chosen = localStorage.getItem(KEY);
    if (chosen === 'light' || chosen === 'dark') return chosen;
  } catch {
    // Storage is blocked, so there is no earlier choice.
  }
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
  try {
    if ((theme === 'dark') === systemIsDark.matches) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, theme);
  } catch {
    // Storage is blocked or full: the choice lasts until the page closes.
  }
}

show(readTheme());
systemIsDark.addEventListener('change', () => show(readTheme()));
