import { LayoutGrid, Moon, Share2, Sun } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { lazyDialog } from '../projects/lazy-dialog.tsx';
import { ProjectMenu } from '../projects/project-menu.tsx';
import { setView } from '../projects/view-store.ts';
import { VerdictBadge } from '../verify/verdict-badge.tsx';
import { Button, IconButton } from '../widgets/button.tsx';
import { chooseTheme, useTheme } from '../widgets/theme-store.ts';
import { GuideButton } from './guide.tsx';
import './header.css';

const ExamplesDialog = lazyDialog(async () => (await import('./examples-dialog.tsx')).ExamplesDialog);
const ShareDialog = lazyDialog(async () => (await import('../share/share-dialog.tsx')).ShareDialog);

export function Header(): ReactElement {
  const dark = useTheme(({ theme }) => theme === 'dark');
  const [dialog, setDialog] = useState<'examples' | 'share'>();
  const close = (): void => setDialog(undefined);
  return (
    <header className="header">
      <h1 className="header-brand">
        <img src="./logo.svg" alt="" width={26} height={26} />
        <span className="header-wide">Rolebind</span>
      </h1>
      <div className="header-project">
        <ProjectMenu />
      </div>
      <Button variant="ghost" icon={LayoutGrid} onClick={() => setDialog('examples')}>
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
      <Button variant="primary" icon={Share2} onClick={() => setDialog('share')}>
        <span className="header-wide">Share</span>
      </Button>
      {dialog === 'examples' && <ExamplesDialog onClose={close} />}
      {dialog === 'share' && <ShareDialog onClose={close} />}
    </header>
  );
}

export function InvitationHeader(): ReactElement {
  return (
    <header className="header header-plain">
      <div className="header-brand">
        <img src="./logo.svg" alt="" width={26} height={26} />
        Rolebind
      </div>
      <Button variant="ghost" onClick={() => setView({ isInvitation: undefined })}>
        Open in the IDE
      </Button>
    </header>
  );
}
