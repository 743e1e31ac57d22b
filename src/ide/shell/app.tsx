import type { ReactElement } from 'react';
import { Toaster } from 'sonner';
import { EditorPane } from '../editor/editor-pane.tsx';
import { WorkspaceNotices } from '../projects/workspace-notices.tsx';
import { PanelBoundary } from '../widgets/panel-boundary.tsx';
import { useTheme } from '../widgets/theme-store.ts';
import { Header } from './header.tsx';
import { Split } from './split.tsx';
import { StepTabs } from './step-tabs.tsx';
import './app.css';

/** `ready` settles once a project is open. */
export function App({ ready }: { readonly ready: Promise<void> }): ReactElement {
  const { theme } = useTheme();
  return (
    <div className="app">
      <PanelBoundary name="The toolbar">
        <Header />
      </PanelBoundary>
      <main>
        <PanelBoundary name="The list of notices">
          <WorkspaceNotices ready={ready} />
        </PanelBoundary>
        <Split
          editor={
            <PanelBoundary name="The editor">
              <EditorPane />
            </PanelBoundary>
          }
          steps={<StepTabs />}
        />
      </main>
      <Toaster theme={theme} position="bottom-center" toastOptions={{ className: 'toast' }} />
    </div>
  );
}
