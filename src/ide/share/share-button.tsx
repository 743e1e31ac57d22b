import { Share2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { lazyDialog } from '../projects/lazy-dialog.tsx';
import { Button } from '../widgets/button.tsx';

const ShareDialog = lazyDialog(async () => (await import('./share-dialog.tsx')).ShareDialog);

export function ShareButton(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" icon={Share2} onClick={() => setOpen(true)}>
        <span className="header-wide">Share</span>
      </Button>
      {isOpen && <ShareDialog onClose={() => setOpen(false)} />}
    </>
  );
}
