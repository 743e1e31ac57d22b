import { type ReactElement, type ReactNode, useId } from 'react';
import './card.css';

interface CardProps {
  readonly title: ReactNode;
  /** Shown at the far end of the heading. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** A titled region. */
export function Card({ title, actions, children }: CardProps): ReactElement {
  const heading = useId();
  return (
    <section className="card stack" aria-labelledby={heading}>
      <div className="row card-head">
        <h2 id={heading}>{title}</h2>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
