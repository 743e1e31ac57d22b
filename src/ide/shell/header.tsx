import { LayoutGrid, Moon, Sun } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { ProjectMenu } from '../projects/project-menu.tsx';
import { ShareButton } from '../share/share-button.tsx';
import { VerdictBadge } from '../verify/verdict-badge.tsx';
import { Button, IconButton } from '../widgets/button.tsx';
import { chooseTheme, useTheme } from '../widgets/theme-store.ts';
import { ExamplesDialog } from './examples-dialog.tsx';
import { GuideButton } from './guide.tsx';
import './header.css';

export function Header(): ReactElement {
  const dark = useTheme(({ theme }) => theme === 'dark');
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
      <GuideButton />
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
