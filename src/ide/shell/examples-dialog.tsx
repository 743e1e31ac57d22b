import { CircleCheck, Compass, OctagonX } from 'lucide-react';
import type { ReactElement } from 'react';
import { EXAMPLE_GROUPS, EXAMPLES, type Example } from '../../examples/examples.ts';
import { openAsNewProject } from '../projects/project-store.ts';
import { setView } from '../projects/view-store.ts';
import { Badge } from '../widgets/badge.tsx';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { showGuide } from './guide.tsx';
import './examples-dialog.css';

export function ExamplesDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  function open({ name, policy, scenarios }: Example): void {
    openAsNewProject({ name, policy, scenarios });
    setView({ step: 'verify' });
    onClose();
  }

  function startGuide(): void {
    showGuide(true);
    setView({ step: 'verify' });
    onClose();
  }

  return (
    <Dialog wide title="Examples" onClose={onClose}>
      <p className="muted">
        Each opens as a project of its own, with comments and scenarios. Your other projects stay as they are.
      </p>
      {EXAMPLE_GROUPS.map((group) => (
        <section key={group} className="examples-group" aria-label={group}>
          <h3>{group}</h3>
          <div className="examples-grid">
            {EXAMPLES.filter((example) => example.group === group).map((example) => (
              <button key={example.name} type="button" className="examples-card" onClick={() => open(example)}>
                <strong>{example.name}</strong>
                <span className="muted">{example.summary}</span>
                {example.consistent ? (
                  <Badge tone="success" icon={CircleCheck}>
                    Consistent
                  </Badge>
                ) : (
                  <Badge tone="danger" icon={OctagonX}>
                    Can deadlock
                  </Badge>
                )}
              </button>
            ))}
          </div>
        </section>
      ))}
      <div className="row">
        <Button icon={Compass} onClick={startGuide}>
          Start the guide
        </Button>
      </div>
    </Dialog>
  );
}
