import { CircleAlert, CircleCheck, CircleDashed, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { Badge } from '../widgets/badge.tsx';
import type { ScenarioRun } from './use-scenario-run.ts';

/** With no run, it says that one is under way. */
export function RunSummary({ run }: { readonly run: ScenarioRun | undefined }): ReactElement {
  const passed = run?.results.filter((result) => result.passed).length ?? 0;
  const failed = (run?.results.length ?? 0) - passed;
  const unread = run?.unreadable.length ?? 0;
  const errors = run?.diagnostics.filter(({ severity }) => severity === 'error').length ?? 0;
  const warnings = (run?.diagnostics.length ?? 0) - errors;
  const unexercised = run?.unexercised.length ?? 0;
  return (
    <div className="row" role="status" aria-label="Summary">
      {!run && <Badge>Running…</Badge>}
      {errors > 0 && (
        <Badge tone="danger" icon={CircleAlert}>
          {errors} {errors === 1 ? 'error' : 'errors'}
        </Badge>
      )}
      {warnings > 0 && (
        <Badge tone="warning" icon={TriangleAlert}>
          {warnings} {warnings === 1 ? 'warning' : 'warnings'}
        </Badge>
      )}
      {failed > 0 && (
        <Badge tone="danger" icon={CircleX}>
          {failed} failed
        </Badge>
      )}
      {passed > 0 && (
        <Badge tone="success" icon={CircleCheck}>
          {passed} passed
        </Badge>
      )}
      {unread > 0 && <Badge icon={CircleDashed}>{unread} not run</Badge>}
      {unexercised > 0 && passed + failed > 0 && unread === 0 && (
        <Badge tone="warning" icon={CircleDashed}>
          {unexercised} not exercised
        </Badge>
      )}
    </div>
  );
}
