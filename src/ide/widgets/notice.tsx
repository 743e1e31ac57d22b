import type { ReactElement, ReactNode } from 'react';
import { TONE_ICONS, type Tone } from './tone.ts';
import './notice.css';

interface NoticeProps {
  readonly tone?: Tone;
  readonly title?: ReactNode;
  /** Buttons that offer a way on. */
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Notice({ tone = 'info', title, actions, children }: NoticeProps): ReactElement {
  const Icon = TONE_ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="notice-body">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
        {actions && <div className="row notice-actions">{actions}</div>}
      </div>
    </div>
  );
}
