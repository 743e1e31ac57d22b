import { analyzePolicy } from '../src/language/analyze-policy.ts';
import { readPolicy } from '../src/language/read-policy.ts';
import { writeLargePolicy } from '../src/language/testing/write-large-policy.ts';
import { median, writeReport, writeTable } from './report.ts';

const RUNS = 7;
const COPIES = 3;
const START = 'A is case-creator;\n';

const SHAPES: Record<string, (statements: number) => string> = {
  'A valid policy': writeLargePolicy,
  'The same on one line': (statements) => writeLargePolicy(statements).replaceAll('\n', ' '),
  'No `;` anywhere': (statements) => writeLargePolicy(statements).replaceAll(';', ''),
  'A misspelt role in each': (statements) => writeLargePolicy(statements).replaceAll('by Role', 'by Rle'),
};

const EXTREMES: Record<string, string> = {
  '2 MiB of text': START.repeat(2 ** 21 / START.length),
  '1,000,000 open parentheses': `${START}A releases A in ${'('.repeat(1e6)}`,
  'A name of 1,000,000 letters': `${START}A nominates ${'x'.repeat(1e6)}`,
  'A path of 400,000 names': `${START}A nominates ${'S.'.repeat(4e5)}B`,
  '2^10,000 conjunction sets': `${START}A releases A in ${'(A or A) and '.repeat(1e4)}A`,
  '50,000 statements': START.repeat(5e4),
  '1,000,000 semicolons': ';'.repeat(1e6),
};

function timeOnce(text: string): number {
  const start = performance.now();
  readPolicy(text);
  return performance.now() - start;
}

function time(text: string, runs = RUNS): number {
  timeOnce(text);
  return median(Array.from({ length: runs }, () => timeOnce(text)));
}

/** Megabytes that one analysis keeps alive, taken over several so that the heap's own noise is small beside them. */
function weigh(text: string): number {
  const used = (): number => {
    // The engine holds on to the last text that it worked on, and frees some things only at a second collection.
    analyzePolicy(START);
    globalThis.gc?.();
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const kept = Array.from({ length: COPIES }, () => analyzePolicy(text));
  const held = used();
  kept.length = 0;
  return (held - used()) / COPIES / 1e6;
}

const largest = writeLargePolicy(255);
const cold = timeOnce(largest);
if (readPolicy(largest).policy?.roles.length !== 255 || !readPolicy(writeLargePolicy(4000)).policy) {
  throw new Error('The policies to measure are not valid.');
}

const growth = Object.entries(SHAPES).map(([name, write]) => {
  const [small, large] = [write(400), write(4000)];
  const compare = (a: number, b: number): string[] => [a.toFixed(1), b.toFixed(1), `${(b / a).toFixed(1)}×`];
  return [name, ...compare(time(small), time(large)), ...compare(weigh(small), weigh(large))];
});
const warm = time(largest, 101);
const extremes = Object.entries(EXTREMES).map(([name, text]) => {
  const start = performance.now();
  const { diagnostics } = readPolicy(text);
  return [name, Math.round(performance.now() - start), `\`${diagnostics.at(-1)?.code}\``];
});

writeReport(
  'reading',
  `# Reading a policy

Each time is of \`readPolicy\`: parsing, looking up roles, and every error and warning. The policies have 255 roles in
16 scopes. Nearly every statement has a scope and two endorsers, and one in four has a binding constraint.

## 255 roles

A policy of 255 statements (${(largest.length / 1000).toFixed(0)} KB) is read in **${warm.toFixed(1)} ms**, the median of 101 runs. The target is 20 ms.
The first reading in a new process, before the engine has compiled the reader, takes ${cold.toFixed(0)} ms.

## 400 statements against 4,000

Growth in step with the text is 10×. Times are medians of ${RUNS} runs. Memory is what the syntax tree, the policy and the
diagnostics keep alive after a garbage collection.

${writeTable(['Text', '400: ms', '4,000: ms', 'Growth', '400: MB', '4,000: MB', 'Growth'], growth)}

## Past the limits

One run of each.

${writeTable(['Text', 'Refused in (ms)', 'Code'], extremes)}`,
);
