import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './widgets/tokens.css';
import './widgets/base.css';
import './widgets/field.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connectStores } from './connect-stores.ts';
import { warmCompilerWhenIdle } from './contract/warm-when-idle.ts';
import { startWorkspace } from './projects/start-workspace.ts';
import { App } from './shell/app.tsx';
import { guardDoubleClicks } from './widgets/guard-double-clicks.ts';
import { startTheme } from './widgets/theme-store.ts';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no element to hold the app.');

startTheme();
guardDoubleClicks();
connectStores();
const ready = startWorkspace();
void ready.then(warmCompilerWhenIdle);
createRoot(root).render(
  <StrictMode>
    <App ready={ready} />
  </StrictMode>,
);
