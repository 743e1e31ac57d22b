import type { Command } from 'commander';
import { createLocator } from '../../language/diagnostic.ts';
import { getStatement, type Policy } from '../../language/policy.ts';
import { raiseBound } from '../../verifier/bound.ts';
import { CONSISTENT_CAVEAT, describeSteps, describeVerdict } from '../../verifier/describe-verdict.ts';
import { reportVerdict } from '../../verifier/report-verdict.ts';
import type { Verdict } from '../../verifier/verdict.ts';
import { verifyPolicy } from '../../verifier/verify-policy.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { readPolicyFile } from '../load-file.ts';
import { maxStatesOption } from '../max-states-option.ts';
import { printDiagnostics } from '../print-diagnostics.ts';

interface CheckOptions {
  readonly json?: boolean;
  readonly maxStates: number;
}

interface Blame {
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

const STATUS = { consistent: EXIT.fine, inconsistent: EXIT.failed, undecided: EXIT.undecided } as const;

export function register(program: Command): void {
  program
    .command('check')
    .description('prove that policies cannot deadlock, or show how they do')
    .argument('<file...>', 'the policies to check')
    .option('--json', 'print one line of JSON for each file')
    .addOption(maxStatesOption())
    .addHelpText('after', '\nExit status: 0 consistent, 1 inconsistent, 2 invalid, 3 undecided.')
    .action((files: string[], options: CheckOptions) => {
      for (const file of files) check(file, options);
    });
}

function check(file: string, { json, maxStates }: CheckOptions): void {
  const { loaded, diagnostics } = readPolicyFile(file);
  printDiagnostics(file, diagnostics);
  // An editor's fixes and offsets are no part of the public format.
  const reported = diagnostics.map(({ severity, code, message, line, column, related }) => ({
    ...{ severity, code, message, line, column },
    ...(related && { related: { message: related.message, line: related.line, column: related.column } }),
  }));
  if (!loaded) {
    reportStatus(EXIT.invalid);
    const report = { file, verdict: 'invalid', completable: null, roles: [], diagnostics: reported };
    console.log(json ? JSON.stringify(report) : `${file}: invalid`);
    return;
  }

  const { text, policy } = loaded;
  const verdict = verifyPolicy(policy, { maxStates });
  reportStatus(STATUS[verdict.kind]);
  const blamed = locateBlame(text, policy, verdict);
  console.log(
    json
      ? JSON.stringify({ file, ...reportVerdict(policy, verdict), blamed, diagnostics: reported })
      : writeVerdict(file, policy, verdict, blamed ?? []),
  );
}

function locateBlame(text: string, policy: Policy, verdict: Verdict): Blame[] | undefined {
  if (verdict.kind !== 'inconsistent') return undefined;
  const locate = createLocator(text);
  return verdict.counterexample.blamed.map((index) => {
    const { from, to } = getStatement(policy, index).range;
    return { ...locate(from), text: text.slice(from, to).replace(/[\s\p{Cc}]+/gu, ' ') };
  });
}

function writeVerdict(file: string, policy: Policy, verdict: Verdict, blamed: readonly Blame[]): string {
  const lines = [describeVerdict(policy, verdict)];
  if (verdict.kind === 'consistent') lines.push(CONSISTENT_CAVEAT);
  const raised = verdict.kind === 'undecided' && raiseBound(verdict.maxStates);
  if (raised) lines.push(`To look further, add --max-states ${raised}`);
  if (verdict.kind === 'inconsistent') {
    const { explanation, lostAt } = verdict.counterexample;
    const steps = describeSteps(policy, verdict.counterexample).map(
      (step, index) => `  ${index}. ${step}${index === lostAt ? '  <- point of no return' : ''}`,
    );
    lines.push(...explanation, 'How it happens:', ...steps);
    if (blamed.length > 0) lines.push('Statements to blame:');
    lines.push(...blamed.map(({ line, column, text }) => `  ${file}:${line}:${column}: ${text}`));
  }
  return [`${file}: ${verdict.kind}`, ...lines.map((line) => `  ${line}`)].join('\n');
}
