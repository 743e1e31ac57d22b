import { Compass, LayoutGrid, Moon, Sun } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { ProjectMenu } from '../projects/project-menu.tsx';
import { ShareButton } from '../share/share-button.tsx';
import { VerdictBadge } from '../verify/verdict-badge.tsx';
import { Button, IconButton } from '../widgets/button.tsx';
import { chooseTheme, useTheme } from '../widgets/theme-store.ts';
import { ExamplesDialog } from './examples-dialog.tsx';
import { showGuide, useGuide } from './guide-store.ts';
import './header.css';

export function Header(): ReactElement {
  const dark = useTheme(({ theme }) => theme === 'dark');
  const guided = useGuide(({ shown }) => shown);
  const [choosing, setChoosing] = useState(false);
  return (
    <header className="header">
      <h1 className="header-brand">
        <img src="./logo.svg" alt="" width={26} height={26} />
        <span className="header-wide">Rolebind</span>
      </h1>
      <div className="header-project">
        <ProjectMenu />
      </div>
      <Button variant="ghost" icon={LayoutGrid} onClick={() => setChoosing(true)}>
        <span className="header-wide">Examples</span>
      </Button>
      <div className="header-verdict">
        <VerdictBadge />
      </div>
      <IconButton
        className="header-guide"
        icon={Compass}
        label={guided ? 'Hide the guide' : 'Show the guide'}
        onClick={() => showGuide(!guided)}
      />
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? 'Use the light theme' : 'Use the dark theme'}
        onClick={() => chooseTheme(dark ? 'light' : 'dark')}
      />
      <ShareButton />
      {choosing && <ExamplesDialog onClose={() => setChoosing(false)} />}
    </header>
  );
}
