import type { Command } from 'commander';
import type { Versions } from '../../diff/align-policies.ts';
import { describeSameness } from '../../diff/describe-changes.ts';
import { type Difference, diffPolicies } from '../../diff/diff-policies.ts';
import type { DiffWitness } from '../../diff/make-witness.ts';
import type { Policy } from '../../language/policy.ts';
import { describeSteps } from '../../verifier/describe-verdict.ts';
import { reportTrace } from '../../verifier/report-verdict.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { loadPolicy } from '../load-file.ts';
import { maxStatesOption } from '../max-states-option.ts';

interface Options {
  readonly json?: boolean;
  readonly maxStates: number;
}

export function register(program: Command): void {
  program
    .command('diff')
    .description('say what a new version of a policy changes, and show a case for each change in behaviour')
    .argument('<old>', 'the earlier version')
    .argument('<new>', 'the later version')
    .option('--json', 'print one line of JSON')
    .addOption(maxStatesOption())
    .addHelpText('after', '\nExit status: 0 proved the same, 1 different, 2 invalid, 3 undecided.')
    .action((oldFile: string, newFile: string, { json, maxStates }: Options) => {
      const [before, after] = [loadPolicy(oldFile), loadPolicy(newFile)];
      if (!before || !after) return;
      const policies = { old: before.policy, new: after.policy };
      const difference = diffPolicies(policies.old, policies.new, { maxStates });
      if (!difference.same) reportStatus(difference.same === null ? EXIT.undecided : EXIT.failed);
      console.log(json ? writeJson(policies, difference) : writeText(policies, difference));
    });
}

function writeJson(policies: Versions<Policy>, { same, changes, witnesses }: Difference): string {
  return JSON.stringify({
    same,
    changes: changes.map(({ summary }) => summary),
    witnesses: witnesses.map((each) => ({ summary: each.summary, trace: reportTrace(policies[each.version], each) })),
  });
}

function writeText(policies: Versions<Policy>, difference: Difference): string {
  const show = (witness: DiffWitness): string[] => {
    const steps = [...describeSteps(policies[witness.version], witness).slice(0, -1), witness.summary];
    return steps.map((step, index) => `    ${index}. ${step}`);
  };
  const { changes, witnesses } = difference;
  return [
    describeSameness(difference),
    ...changes.flatMap(({ summary, witness }) => [`- ${summary}`, ...(witness ? show(witness) : [])]),
    ...(changes.some(({ witness }) => witness) ? [] : witnesses.flatMap(show)),
  ].join('\n');
}
