import { type ComponentProps, type ReactElement, type ReactNode, useId } from 'react';
import './field.css';

interface Labelled {
  readonly label: string;
  readonly hint?: ReactNode;
  /** Shown in place of the hint. */
  readonly error?: string;
}

interface ControlProps {
  readonly id: string;
  readonly className: string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-describedby': string | undefined;
}

function Field({
  label,
  hint,
  error,
  children,
}: Labelled & { children: (control: ControlProps) => ReactNode }): ReactElement {
  const id = useId();
  const note = error || hint ? `${id}-note` : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, className: 'input', 'aria-invalid': Boolean(error), 'aria-describedby': note })}
      {note && (
        <p id={note} className={error ? 'field-error' : 'muted'} role={error ? 'alert' : undefined}>
          {error || hint}
        </p>
      )}
    </div>
  );
}

export function TextField({ label, hint, error, ...rest }: Labelled & ComponentProps<'input'>): ReactElement {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => <input autoComplete="off" spellCheck={false} {...control} {...rest} />}
    </Field>
  );
}

export function SelectField({ label, hint, error, ...rest }: Labelled & ComponentProps<'select'>): ReactElement {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => <select {...control} {...rest} />}
    </Field>
  );
}
