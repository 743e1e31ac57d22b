import { analyzePolicy } from '../language/analyze-policy.ts';
import { joinWords } from '../language/join-words.ts';
import type { Policy } from '../language/policy.ts';
import { createModelDriver } from '../scenario/model-driver.ts';
import { readScenarios } from '../scenario/read-scenarios.ts';
import { runScenario } from '../scenario/run-scenario.ts';
import { getOverallKind } from '../verifier/verdict.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { type Attempt, findMends } from './find-mends.ts';
import { type ChangedLine, listChangedLines } from './list-changed-lines.ts';

export interface Repair {
  /** What it changes and who gains power by it: a sentence for each edit. */
  readonly summary: string;
  /** The whole new text. */
  readonly policy: string;
  readonly lines: readonly ChangedLine[];
  /** The names of the scenarios that pass now, and would fail. */
  readonly failing: readonly string[];
}

export interface RepairOptions {
  /** The text of the policy's scenarios. */
  readonly scenarios?: string;
  readonly maxStates?: number;
  /** Stops after this many, if that is fewer than five. */
  readonly most?: number;
  /** Called with each repair as soon as it is proved. They come in their final order. */
  readonly onRepair?: (repair: Repair) => void;
}

const MOST_REPAIRS = 5;

/**
 * Up to five edits of a policy's text, best first, each proved to mend its deadlock or a failed assertion and to break
 * nothing that held. There are none if the text has errors or no proved fault.
 */
export async function repairPolicy(
  text: string,
  { scenarios = '', maxStates, most = MOST_REPAIRS, onRepair }: RepairOptions = {},
): Promise<Repair[]> {
  const analysis = analyzePolicy(text);
  const { policy } = analysis;
  const verdict = policy && verifyPolicy(policy, { maxStates });
  if (!policy || !verdict || getOverallKind(verdict) !== 'inconsistent') return [];
  const passing = await listPassing(policy, scenarios);
  const repairs: Repair[] = [];
  for (const mended of findMends(analysis, { edits: [], text, policy, verdict }, { maxStates })) {
    const stillPassing = await listPassing(mended.policy, scenarios);
    const repair = {
      summary: [...mended.edits.map(({ summary }) => summary), ...describeRest(mended)].join(' '),
      policy: mended.text,
      lines: listChangedLines(text, mended.text),
      failing: passing.filter((name) => !stillPassing.includes(name)),
    };
    onRepair?.(repair);
    if (repairs.push(repair) >= Math.min(most, MOST_REPAIRS)) break;
  }
  return repairs;
}

async function listPassing(policy: Policy, text: string): Promise<string[]> {
  const names: string[] = [];
  for (const scenario of readScenarios(text, policy).scenarios) {
    if ((await runScenario(policy, scenario, createModelDriver(policy))).passed) names.push(scenario.name);
  }
  return names;
}

function describeRest({ text, policy, verdict }: Attempt): string[] {
  const left = (policy.assertions ?? []).filter((_, index) => !verdict.assertions?.[index]?.holds);
  const quoted = left.map(({ range }) => `“${text.slice(range.from, range.to)}”`);
  return left.length > 0 ? [`It leaves ${joinWords(quoted, 'and', 3)} to be mended.`] : [];
}
