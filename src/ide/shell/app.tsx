import type { ReactElement } from 'react';
import { Toaster } from 'sonner';
import { showsInvitation } from '../../workspace/view.ts';
import { EditorPane } from '../editor/editor-pane.tsx';
import { useView } from '../projects/view-store.ts';
import { WorkspaceNotices } from '../projects/workspace-notices.tsx';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import { PanelBoundary } from '../widgets/panel-boundary.tsx';
import { useTheme } from '../widgets/theme-store.ts';
import { Header, InvitationHeader } from './header.tsx';
import { Split } from './split.tsx';
import { StepTabs } from './step-tabs.tsx';
import './app.css';

const InvitationPage = loadOnDemand('the invitation', async () => {
  const { InvitationPage, connectCaseStores } = await import('../invitation/invitation-page.tsx');
  connectCaseStores();
  return InvitationPage;
});

/** `ready` settles once a project is open. */
export function App({ ready }: { readonly ready: Promise<void> }): ReactElement {
  const { theme } = useTheme();
  const isInvitation = useView(showsInvitation);
  return (
    <div className="app">
      <PanelBoundary name="The toolbar">{isInvitation ? <InvitationHeader /> : <Header />}</PanelBoundary>
      <main>
        <PanelBoundary name="The list of notices">
          <WorkspaceNotices ready={ready} />
        </PanelBoundary>
        {isInvitation ? (
          <PanelBoundary name="The invitation">
            <InvitationPage />
          </PanelBoundary>
        ) : (
          <Split
            editor={
              <PanelBoundary name="The editor">
                <EditorPane />
              </PanelBoundary>
            }
            steps={<StepTabs />}
          />
        )}
      </main>
      <Toaster theme={theme} position="bottom-center" toastOptions={{ className: 'toast' }} />
    </div>
  );
}
