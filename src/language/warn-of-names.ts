import type { ReadText } from './analyze-policy.ts';
import { type Finding, replaceWith, warningAt } from './diagnostic.ts';
import { findMisspellings, type Misspelling } from './find-misspellings.ts';
import type { Use } from './list-uses.ts';
import { plainName, spellName } from './name.ts';

/** `name-spelling`, `shadowed-role` and `misspelt-name`. */
export function warnOfNames(read: ReadText): Finding[] {
  const { uses } = read;
  const definitions = new Map<string, Use>();
  for (const use of uses) if (use.defines && !definitions.has(use.key)) definitions.set(use.key, use);
  return [
    ...uses
      .filter(({ name, spelling }) => name !== spelling && plainName(name) !== plainName(spelling))
      .map(warnOfCase),
    ...[...definitions.values()].flatMap((use) => warnOfShadow(read, use, definitions) ?? []),
    ...findMisspellings(read.text, uses).map(warnOfMisspelling),
  ];
}

function warnOfMisspelling({ use, meant, fix }: Misspelling): Finding {
  const message = `This defines a new ${use.role ? 'role' : 'scope'}, \`${spellName(use.name)}\`, which is used nowhere else. Did you mean \`${spellName(meant.name)}\`?`;
  const related = { from: meant.from, to: meant.to, message: 'The other spelling is here.' };
  return warningAt(use, 'misspelt-name', message, { related, fixes: [fix] });
}

function warnOfCase(use: Use): Finding {
  const wanted = spellName(use.spelling);
  const message = `\`${spellName(use.name)}\` and \`${wanted}\` are the same ${use.role ? 'role' : 'scope'}, since letter case is ignored. Write \`${wanted}\`, or choose another name.`;
  return warningAt(use, 'name-spelling', message, { fixes: [replaceWith(`Change to ${wanted}`, use, wanted)] });
}

function warnOfShadow({ lookUp }: ReadText, use: Use, definitions: ReadonlyMap<string, Use>): Finding | undefined {
  const { role } = use;
  if (!role || role.scope.length === 0) return undefined;
  const outer = lookUp([role.name], role.scope.slice(0, -1)).find(
    ({ scope }) => scope.length < role.scope.length && scope.every((name, level) => name === role.scope[level]),
  );
  if (!outer) return undefined;
  const { from, to } = definitions.get(outer.path) ?? outer.range;
  const message = `This defines a new role, \`${role.path}\`, which hides \`${outer.path}\` inside its scope. Rename one of them, or move this statement out of the scope if they are one role.`;
  return warningAt(use, 'shadowed-role', message, {
    related: { from, to, message: 'The hidden role is defined here.' },
  });
}
