import { proxy } from 'comlink';
import { useEffect, useState } from 'react';
import type { Difference } from '../../diff/diff-policies.ts';
import type { Policy } from '../../language/policy.ts';
import type { Repair } from '../../repair/repair-policy.ts';
import { getMaxStates } from '../verify/verdict-store.ts';
import { createWorkerClient, type WorkerClient } from '../workers/create-worker-client.ts';
import type { ReviseJobs } from './revise-worker.ts';

interface JobState<Value> {
  readonly value?: Value;
  readonly isDone?: boolean;
  readonly failure?: string;
}

function createClient(): WorkerClient<ReviseJobs> {
  return createWorkerClient({
    start: () => new Worker(new URL('./revise-worker.ts', import.meta.url), { type: 'module' }),
    describeFailure: (detail) => new Error(detail ?? 'The code for it could not be loaded. Check your connection.'),
  });
}

// One each, so that a comparison does not wait for a long search for repairs.
const [repairer, comparer] = [createClient(), createClient()];

/** The repairs of a text, as each is proved. An edit stops the search, and its repairs go at once. */
export function useRepairs(text: string, scenarios: string): JobState<readonly Repair[]> {
  return useJob([text, scenarios], (signal, show) => {
    const found: Repair[] = [];
    const onRepair = proxy((repair: Repair) => {
      found.push(repair);
      show([...found]);
    });
    return repairer.run(
      async (jobs) => jobs.repairPolicy(text, { scenarios, maxStates: getMaxStates() }, onRepair),
      signal,
    );
  });
}

export function useDifference(before: Policy, after: Policy): JobState<Difference> {
  return useJob([before, after], (signal) =>
    comparer.run(async (jobs) => jobs.diffPolicies(before, after, { maxStates: getMaxStates() }), signal),
  );
}

/** The state of a job for these two inputs, and never that of earlier ones. */
function useJob<Value>(
  [first, second]: readonly [unknown, unknown],
  run: (signal: AbortSignal, show: (soFar: Value) => void) => Promise<Value>,
): JobState<Value> {
  const [last, setLast] = useState<{ first: unknown; second: unknown; state: JobState<Value> }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    let isOver = false;
    const set = (state: JobState<Value>): void => {
      if (!signal.aborted && !isOver) setLast({ first, second, state });
      isOver ||= Boolean(state.isDone);
    };
    run(signal, (value) => set({ value })).then(
      (value) => set({ value, isDone: true }),
      (error: Error) => set({ failure: error.message, isDone: true }),
    );
    return () => controller.abort();
  }, [first, second]);
  return last && last.first === first && last.second === second ? last.state : {};
}
