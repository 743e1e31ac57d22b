import { useEffect, useState } from 'react';
import type { Policy } from '../../language/policy.ts';
import { listUnexercised, type Unexercised } from '../../scenario/list-unexercised.ts';
import type { ScenarioReading } from '../../scenario/read-scenarios.ts';
import type { ScenarioResult } from '../../scenario/run-scenario.ts';
import { testScenarios } from '../../service/test-scenarios.ts';
import { useReading } from '../editor/reading-store.ts';
import { serveScenariosOnce } from './serve-scenarios-once.ts';

export interface ScenarioRun extends ScenarioReading {
  readonly text: string;
  readonly policy: Policy | undefined;
  /** One for each scenario that could be read. */
  readonly results: readonly ScenarioResult[];
  readonly unexercised: readonly Unexercised[];
}

/** A longer text than this is run at a pause in the typing, not at every key. */
const LONG_TEXT = 20_000;
const PAUSE = 300;

/** The last run on the lifecycle model. It is `stale` while a long text waits for the next. */
export function useScenarioRun(text: string): { readonly run: ScenarioRun | undefined; readonly stale: boolean } {
  const policy = useReading((reading) => reading.policy);
  const [run, setRun] = useState<ScenarioRun>();
  const long = text.length > LONG_TEXT;

  useEffect(() => {
    let wanted = true;
    async function start(): Promise<void> {
      const { reading } = serveScenariosOnce(text);
      const results = policy ? await testScenarios(policy, reading.scenarios) : [];
      const unexercised = policy ? listUnexercised(policy, results) : [];
      if (wanted) setRun({ ...reading, text, policy, results, unexercised });
    }
    const timer = setTimeout(start, long ? PAUSE : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [text, policy, long]);

  return { run, stale: long && (run?.text !== text || run.policy !== policy) };
}
