import type { Diagnostic } from '../language/diagnostic.ts';
import { EXIT, reportStatus } from './exit-status.ts';

/** What a message needs. Commands add codes of their own to the language's, such as `file`. */
export type Message = Pick<Diagnostic, 'message' | 'line' | 'column' | 'related'> & {
  readonly severity: Diagnostic['severity'] | 'note';
  readonly code: string;
};

/** Prints to standard error in the form that editors can follow. */
export function printDiagnostics(file: string, diagnostics: readonly Message[]): void {
  for (const { line, column, severity, message, code, related } of diagnostics) {
    console.error(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`);
    if (related) console.error(`${file}:${related.line}:${related.column}: note: ${related.message} [${code}]`);
  }
}

/** An error about a file as a whole. */
export function errorInFile(code: string, message: string): Message {
  return { severity: 'error', code, message, line: 1, column: 1 };
}

/** Prints why a file cannot be used, and sets the exit status. */
export function refuseFile(file: string, ...diagnostics: readonly Message[]): undefined {
  printDiagnostics(file, diagnostics);
  reportStatus(EXIT.invalid);
}

/** Prints a message that is about no one file. */
export function printProblem(severity: Diagnostic['severity'], message: string): void {
  console.error(`rolebind: ${severity}: ${message}`);
}
