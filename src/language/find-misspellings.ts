import { type Fix, replaceWith } from './diagnostic.ts';
import { isSlip, splitWords } from './is-slip.ts';
import type { Use } from './list-uses.ts';
import { nameKey, spellName, spellScope } from './name.ts';
import type { Mention } from './resolve-roles.ts';
import type { NameSyntax } from './syntax.ts';

/** A role or scope that is named only where it is defined, and is a slip away from another name. */
export interface Misspelling {
  readonly use: Use;
  /** The first place where the other name is written. */
  readonly meant: NameSyntax;
  readonly fix: Fix;
}

/** All the places where one name is written. */
interface Spelling {
  readonly first: NameSyntax;
  /** The first place, if it is of a known role or scope. */
  readonly use: Use | undefined;
  times: number;
}

/** A policy may have thousands of scopes, and each is not worth comparing with all the others. */
const MOST_COMPARED = 255;

// Of two spellings, the one made of these words is the right one, however seldom it is written.
const COMMON_WORDS = new Set(
  `accountant administrator agent applicant approval approver arbiter arbitrator auditor bank beneficiary bidder board
  borrower broker buyer candidate carrier chair claimant clerk client consignee contractor controller courier court
  customer delivery director distributor doctor driver employee employer engineer expert exporter founder guarantor
  importer inspector insurer investor invoice invoicee invoicer invoicing judge landlord lawyer leader lender manager
  manufacturer member monitor notary officer operator order owner partner patient payee payer payment president producer
  provider receiver registrar regulator retailer review reviewer secretary seller sender shipment shipper sponsor
  supervisor supplier tenant trader treasurer trustee vendor warehouse winner witness worker`.split(/\s+/),
);

/** `unknown` are the mentions that match no role, or several: a misspelt definition may be why. */
export function findMisspellings(text: string, uses: readonly Use[], unknown: readonly Mention[] = []): Misspelling[] {
  const roles = new Map<string, Spelling>();
  const scopes = new Map<string, Spelling>();
  const count = (spellings: Map<string, Spelling>, key: string, first: NameSyntax, use?: Use): void => {
    const spelling = spellings.get(key);
    if (spelling) spelling.times++;
    else spellings.set(key, { first, use, times: 1 });
  };
  const keys = new Map<string, string>();
  for (const use of uses) {
    const key = keys.get(use.spelling) ?? nameKey(use.spelling);
    keys.set(use.spelling, key);
    count(use.role ? roles : scopes, key, use, use);
  }
  for (const { names } of unknown.map(({ syntax }) => syntax)) {
    for (const name of names) count(name === names.at(-1) ? roles : scopes, nameKey(name.name), name);
  }
  return [...compareSpellings(roles), ...compareSpellings(scopes)].map(([use, meant]) => {
    // Only after `Under` may a name have spaces without quotes, and there it is no part of a path to a role.
    const isBare = !use.role && /^[^"“„]*\s/.test(text.slice(use.from, use.to));
    const wanted = isBare ? spellScope([meant.name]) : spellName(meant.name);
    return { use, meant, fix: replaceWith(`Change to ${wanted}`, use, wanted) };
  });
}

function compareSpellings(spellings: ReadonlyMap<string, Spelling>): [Use, NameSyntax][] {
  // A slip leaves the digits alone, and the first letter or the last, so few pairs need comparing.
  const groups = new Map<string, Spelling[]>();
  const listGroups = (key: string): string[] => {
    const digits = key.replace(/\D/g, '');
    return [`${key.charAt(0)}<${digits}`, `${digits}>${key.slice(-1)}`];
  };
  for (const [key, spelling] of spellings) {
    for (const name of listGroups(key)) groups.get(name)?.push(spelling) ?? groups.set(name, [spelling]);
  }
  const pairs: [Use, NameSyntax][] = [];
  for (const [key, lone] of spellings) {
    if (lone.times > 1 || !lone.use?.defines) continue;
    const isMeant = (other: Spelling): boolean =>
      other !== lone && isSlip(lone.first.name, other.first.name) && isLikelier(other, lone);
    const [first, last] = listGroups(key).map((name) => groups.get(name)?.slice(0, MOST_COMPARED).find(isMeant));
    const meant = first ?? last;
    if (meant) pairs.push([lone.use, meant.first]);
  }
  return pairs;
}

function isLikelier(other: Spelling, lone: Spelling): boolean {
  const [odd, otherOdd] = [countOddWords(lone), countOddWords(other)];
  if (odd === 0 || odd !== otherOdd) return odd > otherOdd;
  return other.times > 1 || (other.use !== undefined && other.first.from < lone.first.from);
}

function countOddWords({ first }: Spelling): number {
  return splitWords(first.name).filter(([word]) => !COMMON_WORDS.has(word.toLowerCase())).length;
}
