import { type ReactElement, useState } from 'react';
import { isInSandbox, shareCase, shareView } from '../../workspace/link/choose-shared.ts';
import type { Shared } from '../../workspace/link/make-link.ts';
import type { Step } from '../../workspace/view.ts';
import type { Closable } from '../projects/lazy-dialog.tsx';
import { useProject } from '../projects/project-store.ts';
import { setView, useView } from '../projects/view-store.ts';
import { nameNetwork } from '../wallet/networks.ts';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Notice } from '../widgets/notice.tsx';
import type { Invitation } from './invite-button.tsx';
import { LinkPanel } from './link-panel.tsx';

const DESTINATIONS: Record<Step, string> = {
  verify: 'the verdict',
  test: 'the tests',
  contract: 'the contract',
  cases: 'the Cases step',
  model: 'the Model step',
  reference: 'the language reference',
};

export function ShareDialog({ onClose }: Closable): ReactElement {
  // Fixed when the dialog opens, so that the link on screen is the one that was copied.
  const [{ project, view }] = useState(() => ({ project: useProject.getState(), view: useView.getState() }));
  const [shared] = useState(() => shareView(project, view));
  return (
    <Dialog title="Share this project" onClose={onClose}>
      <p>
        The link holds the policy{shared.scenarios.trim() && ' and its scenarios'} as written now, and opens at{' '}
        {describeDestination(shared)}. No server sees it; whoever has it can read it.
      </p>
      <LinkPanel shared={shared}>
        {view.step === 'cases' && view.target && isInSandbox(view.target) && (
          <Notice>The sandbox exists only in this browser, so its cases are not in the link.</Notice>
        )}
        {project.models.length > 0 && <Notice>BPMN models are never in a link. The project file has them.</Notice>}
      </LinkPanel>
    </Dialog>
  );
}

export function InviteDialog({ deployment, caseId, onClose }: Invitation & Closable): ReactElement {
  const [shared] = useState(() => shareCase(useProject.getState(), deployment, caseId));
  if (isInSandbox(deployment)) {
    return (
      <Dialog
        title="Nobody else can join a sandbox case"
        onClose={onClose}
        actions={<Button onClick={onClose}>OK</Button>}
      >
        <p>The sandbox chain exists only in this browser, so an invitation would lead nowhere.</p>
        <p>
          To run a case with others, connect a wallet and deploy to a chain that you all can reach. To let them try the
          policy in their own sandbox, use Share.
        </p>
      </Dialog>
    );
  }
  return (
    <Dialog
      title={`Invite others to case ${caseId}`}
      onClose={onClose}
      actions={<Button onClick={() => setView(shared.view)}>See the page that they get</Button>}
    >
      <p>
        The link opens a plain page, where they connect a wallet on {nameNetwork(deployment.chainId)} and vote. It holds
        the deployed policy and the contract’s address, and gives nobody a role.
      </p>
      <LinkPanel shared={shared} />
    </Dialog>
  );
}

function describeDestination({ view: { step, traceStep, target } }: Shared): string {
  if (traceStep !== undefined) return 'the step of the counterexample that you are looking at';
  if (target?.packet) return `the signed steps in case ${target.caseId}, which anyone can then send`;
  if (!target) return DESTINATIONS[step];
  return `${target.caseId ? `case ${target.caseId} of ` : ''}your deployment on ${nameNetwork(target.chainId)}`;
}
