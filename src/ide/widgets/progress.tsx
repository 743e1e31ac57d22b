import type { ReactElement } from 'react';
import './progress.css';

interface ProgressProps {
  /** What is being waited for: "Loading the compiler…". */
  readonly label: string;
  /** From 0 to 1, where that is known. */
  readonly value?: number;
}

export function Progress({ label, value }: ProgressProps): ReactElement {
  return (
    <div className="progress" role="status">
      <span className="muted">{label}</span>
      <progress aria-label={label} value={value} />
    </div>
  );
}
