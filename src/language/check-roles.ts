import { reportDeepScope } from './check-limits.ts';
import { errorAt, type Finding, insertStatement, replaceWith } from './diagnostic.ts';
import { findMisspellings, type Misspelling } from './find-misspellings.ts';
import { countEdits } from './is-slip.ts';
import { LIMITS } from './limits.ts';
import type { Use } from './list-uses.ts';
import { reportReference } from './look-up.ts';
import { nameKey, readName, spellName, spellPath } from './name.ts';
import type { PolicySyntax } from './parse-policy.ts';
import type { Role } from './policy.ts';
import type { Mention, Resolution } from './resolve-roles.ts';
import { peekInto, scanSignificant } from './scan-token.ts';
import { listNames } from './syntax.ts';

/**
 * References that match no role or several, too many roles, and a missing case-creator.
 * What may only follow from a fault in one of the texts in `doubts` is left out: that fault has its own error.
 */
export function checkRoles(
  text: string,
  syntax: PolicySyntax,
  resolution: Resolution,
  uses: readonly Use[],
  doubts: readonly string[],
): Finding[] {
  const { roles, lookUp } = resolution;
  const findings = roles.filter((role) => role.scope.length > LIMITS.depth).map((role) => reportDeepScope(role.range));
  const extra = roles[LIMITS.roles];
  if (extra) {
    const message = `The policy has ${roles.length.toLocaleString('en')} roles, and the limit is ${LIMITS.roles}. Split it, or use one multi-instance role for several alike.`;
    return [...findings, errorAt(extra.range, 'limit', message)];
  }

  const doubtful = listDoubtfulNames(doubts);
  const unknown = [...resolution.mentions.values()].filter(
    ({ role, syntax: { names } }) => !role && !doubtful.has(nameKey(names.at(-1)?.name ?? '')),
  );
  const misspellings = unknown.length > 0 ? findMisspellings(text, uses, unknown) : [];
  let unresolved = unknown;
  for (const misspelling of misspellings.slice(0, LIMITS.roles)) {
    const rest = unresolved.filter(isUnexplainedBy(misspelling, roles));
    if (rest.length < unresolved.length) findings.push(reportMisspelling(misspelling));
    unresolved = rest;
  }
  const hasCreator = roles.some((role) => role.creator) || syntax.statements.some(({ kind }) => kind === 'creator');
  // Without a case-creator, the role that should be it is unknown too. That is one fault, not two.
  const founder = hasCreator ? undefined : unresolved.find(isUndefinedNominator(resolution));
  const founderKey = founder && spellPath(listNames(founder.syntax.names));
  const isUnread = syntax.statements.length === 0 && doubts.length > 0;
  if (!hasCreator && !isUnread && ![...doubtful].some((word) => /^is$|^case|creat/.test(word))) {
    findings.push(reportNoCreator(text, syntax, founderKey ?? findFirstRole(resolution)));
  }
  for (const { syntax: mention, scope } of unresolved.slice(0, LIMITS.diagnostics + 1)) {
    const path = listNames(mention.names);
    if (spellPath(path) === founderKey && findings.length > 0) continue;
    const finding = reportReference('role', { from: mention.from, to: mention.to, path, scope }, roles, lookUp);
    const isSelf = !finding.fixes && countEdits(nameKey(path.join('.')), 'self') === 1;
    const fixes = [replaceWith('Change to self', mention, 'self')];
    findings.push(
      isSelf
        ? errorAt(mention, 'unknown-role', `There is no role \`${spellPath(path)}\`. Did you mean \`self\`?`, { fixes })
        : finding,
    );
  }
  return findings;
}

/** Whether a mention would still match no role, or several, once the misspelling is mended. */
function isUnexplainedBy({ use, meant }: Misspelling, roles: readonly Role[]): (mention: Mention) => boolean {
  const names = use.role ? [meant] : roles.filter(({ scope }) => scope.includes(use.spelling));
  const keys = new Set(names.map(({ name }) => nameKey(name)));
  return ({ syntax, statement }) =>
    !keys.has(nameKey(syntax.names.at(-1)?.name ?? '')) && !statement.scope.some(({ from }) => from === use.from);
}

function reportMisspelling({ use, meant, fix }: Misspelling): Finding {
  const [written, wanted] = [spellName(use.name), spellName(meant.name)];
  const message = `This defines the ${use.role ? 'role' : 'scope'} \`${written}\`, but elsewhere the policy says \`${wanted}\`. Did you mean \`${wanted}\`?`;
  const related = { from: meant.from, to: meant.to, message: 'The other spelling is here.' };
  return errorAt(use, 'unknown-role', message, { related, fixes: [fix] });
}

function isUndefinedNominator({ lookUp }: Resolution): (mention: Mention) => boolean {
  return ({ statement, syntax, scope }) =>
    statement.kind === 'nominate' &&
    statement.subject === syntax &&
    lookUp(listNames(syntax.names), scope).length === 0;
}

function findFirstRole({ mentions }: Resolution): string | undefined {
  return mentions.values().next().value?.role?.path;
}

/** The keys of the words in doubt, alone and in the runs that a name without its quotes would be. */
function listDoubtfulNames(doubts: readonly string[]): Set<string> {
  const keys = new Set<string>();
  for (const text of doubts) {
    const peek = peekInto(text);
    let run: string[] = [];
    for (let token = scanSignificant(peek, 0); token.kind !== 'end'; token = scanSignificant(peek, token.to)) {
      if (token.kind === 'sign') continue;
      const written = text.slice(token.from, token.to);
      const name =
        token.kind === 'unclosed-quote'
          ? written
              .slice(1)
              .replace(/[;”].*/, '')
              .trim()
          : readName(written);
      run = [...run.slice(-3), nameKey(name)];
      for (const start of run.keys()) keys.add(run.slice(start).join(' '));
    }
  }
  return keys;
}

function reportNoCreator(text: string, { statements: [first] }: PolicySyntax, role: string | undefined): Finding {
  const statement = `${role ?? 'Owner'} is case-creator;`;
  const title = `Make ${role ?? 'Owner'} the case-creator`;
  const end = { from: text.length, to: text.length };
  const fixes = [
    first
      ? insertStatement(title, text, first, statement)
      : replaceWith(title, end, `${text === '' || text.endsWith('\n') ? '' : '\n'}${statement}\n`),
  ];
  const problem = first ? 'No role is case-creator, so nobody can start a case.' : 'The policy is empty.';
  const range = first?.subject ?? first ?? { from: 0, to: 0 };
  return errorAt(range, 'no-case-creator', `${problem} Begin with \`${statement}\``, { fixes });
}
