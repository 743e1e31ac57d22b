import { execSync } from 'node:child_process';
import type { Diagnostic } from 'vscode-languageserver';
import { connectToServer } from '../src/cli/testing/connect-to-server.ts';
import { readSamples } from '../src/language/testing/read-samples.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { median, writeReport, writeTable } from './report.ts';

const PRACTICE = /^(letter-of-credit|dispute-board|tribunal|clinical-trial|council.*)$/;
const ROUNDS = 21;
const BUDGET_MS = 100;

execSync('npm run build:node', { stdio: 'ignore' });
const server = await connectToServer();

/** The milliseconds from sending a text to receiving a diagnostic of this code on its last line. */
async function timeEdit(uri: string, text: string, code: string): Promise<number> {
  const line = text.split('\n').length - 1;
  const isAwaited = (each: Diagnostic): boolean => each.code === code && each.range.start.line === line;
  const start = performance.now();
  server.write(uri, text);
  await server.waitFor(uri, (diagnostics) => diagnostics.some(isAwaited));
  return performance.now() - start;
}

const rows: (string | number)[][] = [];
for (const { name, policy } of readSamples().filter((each) => PRACTICE.test(each.name))) {
  const uri = `untitled:${name}`;
  const creator = readValid(policy).roles.find((role) => role.creator)?.path;
  const edit = (role: string): string => `${policy}\n${creator} nominates ${role};\nassert ${role} never in ${creator}`;
  await timeEdit(uri, edit('First'), 'failed-assertion');
  const times: [errors: number[], verdicts: number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const text = edit(`Extra${round}`);
    times[0].push(await timeEdit(uri, text.slice(0, -1), 'unknown-role'));
    times[1].push(await timeEdit(uri, text, 'failed-assertion'));
  }
  rows.push([name, ...times.flatMap((each) => [median(each), Math.max(...each)].map(Math.ceil))]);
  if (Math.max(...times.map(median)) >= BUDGET_MS) process.exitCode = 1;
}
server.child.kill();

writeReport(
  'editors',
  `# From an edit to its diagnostics

${writeTable(['Policy', 'Error, median', 'slowest', 'Verdict, median', 'slowest'], rows)}

Milliseconds over standard streams, against a budget of ${BUDGET_MS}. Once the file is open, each of ${ROUNDS} rounds adds a new
role and a false assertion: first a letter short, which is an error, and then whole, which takes a full verification.`,
);
