const count = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const allOf = (roles: readonly number[]): string => roles.map((role) => `R${role}`).join(' and ');
const write = (...statements: readonly string[]): string => `${['R0 is case-creator', ...statements].join(';\n')};\n`;
const chain = (last: number): string[] => count(1, last).map((i) => `R${i - 1} nominates R${i} endorsed-by R0`);

/** A creator and `size - 1` others, each of whom may nominate and release every other. */
export function writeBoard(size: number): string {
  const members = count(0, size - 1);
  return write(
    ...members.flatMap((a) =>
      members.flatMap((b) => (a === b ? [] : [`R${a} nominates R${b}`, `R${a} releases R${b}`])),
    ),
  );
}

/** A chair seats a majority of a board, and each of the rest takes a majority of the others, spelled out in full. */
export function writeVotingBoard(size: number): string {
  const majority = (size + 1) / 2;
  const choose = (from: readonly number[], left: number): number[][] =>
    left === 0 ? [[]] : from.flatMap((first, i) => choose(from.slice(i + 1), left - 1).map((rest) => [first, ...rest]));
  const members = count(1, size);
  const endorsers = (member: number): string =>
    choose(members.toSpliced(member - 1, 1), majority)
      .map(allOf)
      .join(' or ');
  return write(...members.map((i) => `R0 nominates R${i}${i > majority ? ` endorsed-by ${endorsers(i)}` : ''}`));
}

/** Each role nominates and releases the next. */
export function writeRing(size: number): string {
  return write(
    ...count(1, size).flatMap((i) => [`R${i - 1} nominates R${i % size}`, `R${i - 1} releases R${i % size}`]),
  );
}

export interface LargePolicy {
  readonly name: string;
  readonly text: string;
  readonly consistent: boolean;
  readonly completable: boolean;
}

function consistent(name: string, text: string): LargePolicy {
  return { name, text, consistent: true, completable: true };
}

function inconsistent(name: string, text: string, completable = true): LargePolicy {
  return { name, text, consistent: false, completable };
}

const fortyRoles = count(1, 39).map((i) => `R0 nominates R${i}`);
const holderOfAll = `R0 nominates R40 in ${allOf(count(1, 39))}`;

/** Policies whose verdicts can be reasoned out, most of them far too large for plain search. */
export const LARGE_POLICIES: readonly LargePolicy[] = [
  consistent('One role nominates 254', write(...count(1, 254).map((i) => `R0 nominates R${i}`))),
  consistent(
    'Each role is endorsed by all before it',
    write(...count(1, 40).map((i) => `R0 nominates R${i} in R${i - 1} endorsed-by ${allOf(count(0, i - 1))}`)),
  ),
  consistent(
    'A chain in which each role can be released',
    write(...chain(254), ...count(1, 254).map((i) => `R${i - 1} releases R${i} endorsed-by R0 or self`)),
  ),
  consistent('A board whose members appoint and remove each other', writeBoard(8)),
  consistent(
    'One actor must hold 39 roles, which can be moved',
    write(...fortyRoles, ...count(1, 39).map((i) => `R0 releases R${i}`), holderOfAll),
  ),
  inconsistent('One actor must hold 39 roles', write(...fortyRoles, holderOfAll)),
  inconsistent(
    'A cycle at the end of a chain',
    write(...chain(252), 'R252 nominates X endorsed-by Y', 'R252 nominates Y endorsed-by X'),
    false,
  ),
  inconsistent(
    'A fatal rejection at the end of a chain',
    write(...chain(252), 'R252 nominates X endorsed-by R0 or Y', 'X nominates Y'),
  ),
  inconsistent(
    'Split actors at the end of a chain',
    write(...chain(251), 'R251 nominates X', 'R251 nominates Y', 'R0 nominates Z in X and Y'),
  ),
  inconsistent('The end of a chain can remove the creator', write(...chain(254), 'R254 releases R0')),
];
