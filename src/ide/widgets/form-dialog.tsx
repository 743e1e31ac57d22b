import { type ReactElement, type ReactNode, useId } from 'react';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';

interface FormDialogProps {
  readonly title: string;
  /** The main button's text. */
  readonly submit: string;
  readonly disabled?: boolean;
  /** A button between Cancel and the main one. */
  readonly other?: ReactNode;
  readonly onSubmit: () => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A dialog that Enter submits. */
export function FormDialog({
  title,
  submit,
  disabled,
  other,
  onSubmit,
  onClose,
  children,
}: FormDialogProps): ReactElement {
  const form = useId();
  return (
    <Dialog
      title={title}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          {other}
          <Button type="submit" form={form} variant="primary" disabled={disabled}>
            {submit}
          </Button>
        </>
      }
    >
      <form
        id={form}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        {children}
      </form>
    </Dialog>
  );
}
