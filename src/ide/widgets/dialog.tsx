import { X } from 'lucide-react';
import { type MouseEvent, type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { IconButton } from './button.tsx';
import './dialog.css';

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly wide?: boolean;
  /** Buttons along the bottom, the main one last. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. The browser traps the focus and gives it back. */
export function Dialog({ title, onClose, wide, actions, children }: DialogProps): ReactElement {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const isPressedOutside = useRef(false);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the keyboard's way out is Escape, which comes as `cancel`.
    <dialog
      ref={element}
      className="dialog"
      data-wide={wide || undefined}
      aria-labelledby={heading}
      // Not `closedby="any"`: that acts before `guardDoubleClicks` can tell a click from the end of a double one.
      onMouseDown={(event) => {
        isPressedOutside.current = isOutside(event);
      }}
      onClick={(event) => {
        // One with buttons holds the user's answers, which a stray click must not throw away.
        if (!actions && isPressedOutside.current && isOutside(event)) onClose();
      }}
      onCancel={(event) => {
        // A file input's own cancel event bubbles here too.
        if (event.target === event.currentTarget) onClose();
      }}
    >
      <h2 id={heading}>{title}</h2>
      <div className="stack dialog-body">{children}</div>
      {actions && <div className="row dialog-actions">{actions}</div>}
      {/* Last, so that the focus starts on the dialog's own first control. */}
      <IconButton className="dialog-close" icon={X} label="Close" onClick={onClose} />
    </dialog>
  );
}

/** The backdrop's events go to its dialog. */
function isOutside({ target, currentTarget, button, clientX, clientY }: MouseEvent): boolean {
  const { left, right, top, bottom } = currentTarget.getBoundingClientRect();
  const isWithin = clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
  return button === 0 && target === currentTarget && !isWithin;
}
