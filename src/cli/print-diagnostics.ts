import type { Diagnostic } from '../language/diagnostic.ts';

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
