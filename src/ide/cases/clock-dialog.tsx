import { useMutation } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { moveClock } from '../../chain/move-clock.ts';
import { UNITS } from '../../language/duration.ts';
import type { Session } from '../wallet/session.ts';
import { Button } from '../widgets/button.tsx';
import { SelectField, TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { Notice } from '../widgets/notice.tsx';
import { clearOutcome } from './activity/activity-store.ts';
import { refreshCases, useChainTime } from './chain-reads.ts';
import { useOpenCase } from './open-case-store.ts';
import { writeTime, writeTimeLeft } from './write-time.ts';

interface ClockDialogProps {
  readonly session: Session;
  readonly onClose: () => void;
}

/** Moves the sandbox's clock forward, so that deadlines can be tried. */
export function ClockDialog({ session, onClose }: ClockDialogProps): ReactElement {
  const now = useChainTime(session);
  const state = useOpenCase(({ openCase }) => openCase?.state);
  const [count, setCount] = useState('1');
  const [unit, setUnit] = useState<number>(UNITS.day);
  const move = useMutation({
    networkMode: 'always',
    mutationFn: (seconds: number) => moveClock(session.client, seconds).then(() => refreshCases(session.chainId)),
    onMutate: () => clearOutcome(),
    onSuccess: onClose,
  });
  const deadlines = state?.bindings.flatMap(({ request }) => request?.deadline ?? []) ?? [];
  const toDeadline = Math.min(...deadlines) - (state?.time ?? 0);
  return (
    <FormDialog
      title="Move the sandbox’s clock"
      submit="Move it forward"
      disabled={move.isPending}
      onSubmit={() => move.mutate(Number(count) * unit)}
      onClose={onClose}
    >
      <p>
        {now !== undefined && `In the sandbox it is ${writeTime(now)}. `}Requests expire as their deadlines pass, in
        every case. Only a reset puts the clock back.
      </p>
      <div className="row">
        <TextField
          label="Forward by"
          type="number"
          required
          min={1}
          max={9999}
          value={count}
          onChange={(event) => setCount(event.target.value)}
        />
        <SelectField label="Unit" value={unit} onChange={(event) => setUnit(Number(event.target.value))}>
          {Object.entries(UNITS).map(([name, seconds]) => (
            <option key={name} value={seconds}>
              {name}s
            </option>
          ))}
        </SelectField>
      </div>
      {deadlines.length > 0 && (
        <div className="row">
          <Button small disabled={move.isPending} onClick={() => move.mutate(toDeadline)}>
            To this case’s next deadline, in {writeTimeLeft(toDeadline)}
          </Button>
        </div>
      )}
      {move.error && <Notice tone="danger">{move.error.message}</Notice>}
    </FormDialog>
  );
}
