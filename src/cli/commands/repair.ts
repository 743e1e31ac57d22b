import { type Command, InvalidArgumentError } from 'commander';
import { type Repair, repairPolicy } from '../../repair/repair-policy.ts';
import { readScenarios } from '../../scenario/read-scenarios.ts';
import { getOverallKind } from '../../verifier/verdict.ts';
import { verifyPolicy } from '../../verifier/verify-policy.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { loadPolicy, loadText } from '../load-file.ts';
import { maxStatesOption } from '../max-states-option.ts';
import { errorInFile, refuseFile } from '../print-diagnostics.ts';
import { rewriteFile } from '../rewrite-file.ts';

interface Options {
  readonly json?: boolean;
  readonly write?: number;
  readonly scenarios?: string;
  readonly maxStates: number;
}

const NO_REPAIR = {
  consistent: 'nothing needs mending',
  inconsistent: 'no repair was found. `rolebind check` shows the statements to blame',
  undecided: 'undecided, so there is no proved fault to mend. Raise --max-states to look further',
} as const;

export function register(program: Command): void {
  program
    .command('repair')
    .description('offer up to five edits that are proved to mend a deadlock or a failed assertion, best first')
    .argument('<file>', 'the policy')
    .option('--json', 'print the repairs as JSON, each with the whole new text')
    .option('--write <number>', 'rewrite the file with this repair, counted from 1', parseNumber)
    .option('--scenarios <file>', 'say which of these scenarios each repair would make fail')
    .addOption(maxStatesOption())
    .addHelpText('after', '\nExit status: 0 if there is a repair or none is needed, 1 if none was found, 2 invalid.')
    .action(repair);
}

function parseNumber(text: string): number {
  if (!/^[1-5]$/.test(text)) throw new InvalidArgumentError('A repair has a number from 1 to 5.');
  return Number(text);
}

async function repair(file: string, { json, write, scenarios: scenarioFile, maxStates }: Options): Promise<void> {
  const loaded = loadPolicy(file);
  const scenarios = scenarioFile === undefined ? '' : loadText(scenarioFile);
  if (!loaded || scenarios === undefined) return;
  const errors = readScenarios(scenarios, loaded.policy).diagnostics.filter(({ severity }) => severity === 'error');
  if (scenarioFile !== undefined && errors.length > 0) return refuseFile(scenarioFile, ...errors);

  const kind = getOverallKind(verifyPolicy(loaded.policy, { maxStates }));
  const repairs =
    kind === 'inconsistent'
      ? await repairPolicy(loaded.text, { scenarios, maxStates, most: json ? undefined : write })
      : [];
  if (repairs.length === 0 && kind !== 'consistent') reportStatus(EXIT.failed);

  const chosen = write === undefined ? undefined : repairs[write - 1];
  if (write !== undefined && !chosen && repairs.length > 0) {
    return refuseFile(
      file,
      errorInFile('repair', `There is no repair ${write}: the last is ${repairs.length}. Nothing was written.`),
    );
  }
  const [failure] = chosen ? rewriteFile(file, loaded.bytes, chosen.policy) : [];
  if (failure) return refuseFile(file, failure);

  if (json) console.log(JSON.stringify({ repairs }));
  else if (chosen) console.log([`${file}: mended`, ...describe(chosen, (write ?? 1) - 1)].join('\n'));
  else if (repairs.length === 0) console.log(`${file}: ${NO_REPAIR[kind]}.`);
  else
    console.log(
      [`${file}: proved repairs, best first. Apply one with --write N.`, ...repairs.flatMap(describe)].join('\n'),
    );
}

function describe({ summary, lines, failing }: Repair, index: number): string[] {
  return [
    `  ${index + 1}. ${summary}`,
    ...lines.map(
      ({ change, line, text }) => `     ${change === 'added' ? '+' : '-'} ${line}: ${text.replace(/\p{Cc}/gu, ' ')}`,
    ),
    ...failing.map((name) => `     It makes this scenario fail: ${name}`),
  ];
}
