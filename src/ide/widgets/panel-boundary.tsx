import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary, getErrorMessage } from 'react-error-boundary';
import { Notice } from './notice.tsx';
import { RetryButton } from './retry-button.tsx';

interface PanelBoundaryProps {
  /** The subject of a sentence: "The Contract step". */
  readonly name: string;
  readonly children: ReactNode;
}

/** Keeps a crash inside one panel. */
export function PanelBoundary({ name, children }: PanelBoundaryProps): ReactElement {
  return (
    <ErrorBoundary
      fallbackRender={({ error, resetErrorBoundary }) => (
        <div className="page">
          <Notice
            tone="danger"
            title={`${name} stopped working`}
            actions={<RetryButton onClick={resetErrorBoundary} />}
          >
            <p>Your text is untouched.</p>
            <p className="muted">{getErrorMessage(error)}</p>
          </Notice>
        </div>
      )}
    >
      {children}
    </ErrorBoundary>
  );
}
