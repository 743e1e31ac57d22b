import { writeBlock } from './solidity-text.ts';

/** What to do when a variable equals `key`. `body` returns, or falls through to whatever follows the search. */
export interface Branch {
  readonly key: string;
  readonly comment?: readonly string[];
  readonly body: readonly string[];
}

/** A few comparisons in a row cost less code than further halving, and hardly more gas. */
export const RUN = 4;

/**
 * Finds a branch by halving, so that the last costs no more gas than the first, and no chain of `else if` grows deep
 * enough to overflow solc's stack in a browser. The branches' keys must rise.
 */
export function writeSearch(variable: string, branches: readonly Branch[]): string[] {
  const half = Math.ceil(branches.length / 2);
  const middle = branches[half];
  if (branches.length <= RUN || !middle) {
    return branches.flatMap(({ key, comment = [], body }) => [
      ...comment,
      ...writeBlock(`if (${variable} == ${key})`, body),
    ]);
  }
  return [
    ...writeBlock(`if (${variable} < ${middle.key})`, writeSearch(variable, branches.slice(0, half))).slice(0, -1),
    ...writeBlock('} else', writeSearch(variable, branches.slice(half))),
  ];
}
