import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './widgets/tokens.css';
import './widgets/base.css';
import './widgets/field.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app.tsx';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no element to hold the app.');

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
