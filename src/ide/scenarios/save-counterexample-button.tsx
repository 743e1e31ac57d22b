import { FlaskConical } from 'lucide-react';
import type { ReactElement } from 'react';
import { toast } from 'sonner';
import type { Assertion, Policy } from '../../language/policy.ts';
import type { Counterexample, Trace } from '../../verifier/verdict.ts';
import { useProject } from '../projects/project-store.ts';
import { Button } from '../widgets/button.tsx';

/** A deadlock or a broken assertion, and the policy that has it. */
export type Fault = { readonly policy: Policy } & (
  | { readonly counterexample: Counterexample }
  | { readonly broken: { readonly assertion: Assertion; readonly trace: Trace } }
);

/** It stands on the first screen, so the code that writes scenarios is fetched only at a click. */
export function SaveCounterexampleButton(fault: Fault): ReactElement {
  async function save(): Promise<void> {
    const { id } = useProject.getState();
    const code = await import('./save-counterexample.ts').catch(() => undefined);
    if (!code)
      toast.error('Could not load the code that writes scenarios. Check your connection, and reload the page.');
    else if (useProject.getState().id === id) code.saveCounterexample(fault);
  }

  return (
    <Button small icon={FlaskConical} onClick={save}>
      Save as scenario
    </Button>
  );
}
