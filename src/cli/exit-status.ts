export const EXIT = { fine: 0, failed: 1, invalid: 2, undecided: 3, node: 4 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

const WORST_LAST: readonly unknown[] = [EXIT.fine, EXIT.undecided, EXIT.failed, EXIT.invalid, EXIT.node];

/** Makes the process end with `status`, unless something worse has been reported. */
export function reportStatus(status: ExitStatus): void {
  if (WORST_LAST.indexOf(status) > WORST_LAST.indexOf(process.exitCode)) process.exitCode = status;
}
