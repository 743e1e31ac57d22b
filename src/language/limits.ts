/** The most that a policy may have of each. */
export const LIMITS = {
  /** Counted as UTF-8, whatever the file's own encoding. */
  bytes: 1024 * 1024,
  roles: 255,
  statements: 4096,
  nameLength: 128,
  /** Levels of parentheses, and of scopes. */
  depth: 64,
  conjunctions: 1024,
  /** Of a threshold or a quorum. */
  count: 64,
  /** A deadline, in weeks. */
  weeks: 520,
  /** Reported one by one; a last one says that there are more. */
  diagnostics: 5000,
} as const;
