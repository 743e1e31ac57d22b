import type { Command } from 'commander';
import { createLocator } from '../../language/diagnostic.ts';
import { USUAL_DEADLINE } from '../../language/duration.ts';
import { canWaitForEver, getStatement, type Policy, type Range } from '../../language/policy.ts';
import { raiseBound } from '../../verifier/bound.ts';
import {
  describeCaveat,
  describeNeverHeld,
  describeSteps,
  describeVerdict,
  labelResult,
} from '../../verifier/describe-verdict.ts';
import { reportTrace, reportVerdict } from '../../verifier/report-verdict.ts';
import { getOverallKind, pairAssertions, type Verdict, type Witness } from '../../verifier/verdict.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { readPolicyFile } from '../load-file.ts';
import { maxStatesOption, verifyWithProgress } from '../max-states-option.ts';
import { printDiagnostics } from '../print-diagnostics.ts';

interface CheckOptions {
  readonly json?: boolean;
  readonly maxStates: number;
}

interface Quote {
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

type Quoter = (range: Range) => Quote;

const STATUS = { consistent: EXIT.fine, inconsistent: EXIT.failed, undecided: EXIT.undecided } as const;

export function register(program: Command): void {
  program
    .command('check')
    .description('prove that policies cannot deadlock and keep their assertions, or show how they fail')
    .argument('<file...>', 'the policies to check')
    .option('--json', 'print one line of JSON for each file')
    .addOption(maxStatesOption())
    .addHelpText('after', '\nExit status: 0 consistent, 1 inconsistent or a failed assertion, 2 invalid, 3 undecided.')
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
  const verdict = verifyWithProgress(file, policy, maxStates);
  reportStatus(STATUS[getOverallKind(verdict)]);
  const quote = createQuoter(text);
  const report = (): object => ({ file, ...reportLocated(policy, verdict, quote), diagnostics: reported });
  console.log(json ? JSON.stringify(report()) : writeVerdict(file, policy, verdict, quote, maxStates));
}

function createQuoter(text: string): Quoter {
  const locate = createLocator(text);
  return ({ from, to }) => ({ ...locate(from), text: text.slice(from, to).replace(/[\s\p{Cc}]+/gu, ' ') });
}

function quoteBlamed(policy: Policy, { blamed }: Witness, quote: Quoter): Quote[] {
  return blamed.map((index) => quote(getStatement(policy, index).range));
}

/** The report, with the parts that point into the text. */
function reportLocated(policy: Policy, verdict: Verdict, quote: Quoter): object {
  const assertions = pairAssertions(policy, verdict).map(({ assertion, result }) => ({
    ...quote(assertion.range),
    holds: result.holds,
    ...(result.holds === false && {
      trace: reportTrace(policy, result.trace),
      explanation: result.trace.explanation,
      blamed: quoteBlamed(policy, result.trace, quote),
    }),
  }));
  const blamed = verdict.kind === 'inconsistent' ? quoteBlamed(policy, verdict.counterexample, quote) : undefined;
  return { ...reportVerdict(policy, verdict), blamed, assertions };
}

function writeVerdict(file: string, policy: Policy, verdict: Verdict, quote: Quoter, maxStates: number): string {
  const cite = ({ line, column, text }: Quote): string => `${file}:${line}:${column}: ${text}`;
  const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  const tell = (witness: Witness, lostAt?: number): string[] => {
    const steps = describeSteps(policy, witness).map(
      (step, index) => `${index}. ${step}${index === lostAt ? '  <- point of no return' : ''}`,
    );
    const blamed = quoteBlamed(policy, witness, quote).map(cite);
    const blame = blamed.length > 0 ? ['Statements to blame:', ...indent(blamed)] : [];
    return [...witness.explanation, 'How it happens:', ...indent(steps), ...blame];
  };

  const lines = [describeVerdict(policy, verdict)];
  if (verdict.kind === 'consistent') lines.push(describeCaveat(policy));
  if (verdict.kind === 'consistent' && policy.statements.some(canWaitForEver))
    lines.push(`To give requests a deadline, add: requests expire after ${USUAL_DEADLINE};`);
  if (verdict.kind === 'inconsistent') lines.push(...tell(verdict.counterexample, verdict.counterexample.lostAt));
  const neverHeld = describeNeverHeld(policy, verdict);
  if (neverHeld) lines.push(neverHeld);
  const assertions = pairAssertions(policy, verdict);
  for (const { assertion, result } of assertions) {
    lines.push(`${labelResult(result)}: ${cite(quote(assertion.range))}`);
    if (result.holds === false) lines.push(...indent(tell(result.trace)));
  }
  const count = (holds: boolean | null): number => assertions.filter(({ result }) => result.holds === holds).length;
  const [failed, open] = [count(false), count(null)];
  const raised = (verdict.kind === 'undecided' || open > 0) && raiseBound(maxStates);
  if (raised) lines.push(`To look further, add --max-states ${raised}`);

  const join = verdict.kind === 'consistent' ? 'but' : 'and';
  const fails = failed === 1 ? 'an assertion fails' : `${failed} assertions fail`;
  const undecided = open === 1 ? 'an assertion is undecided' : `${open} assertions are undecided`;
  const besides = failed + open > 0 ? `, ${join} ${failed > 0 ? fails : undecided}` : '';
  return [`${file}: ${verdict.kind}${besides}`, ...indent(lines)].join('\n');
}
