import { type Policy, spellParty } from '../language/policy.ts';
import type { Actor } from '../lifecycle/case-state.ts';
import type { HistoryEntry } from './read-history.ts';

const HEAD = 'case,time,block,operation,by,by_name,as,role,actor,actor_name,result,gas,transaction';

const MISTAKABLE = /^[^\p{L}_"]|^(true|false)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./-]?\d/iu;

/** A case's history as RFC 4180 CSV. The byte-order mark makes Excel read it as UTF-8. */
export function writeHistoryCsv(
  policy: Policy,
  caseId: number,
  entries: readonly HistoryEntry[],
  names: ReadonlyMap<Actor, string> = new Map(),
): string {
  const rows = entries.map(({ time, block, op, by, as, role, actor, result, gas, transaction }) => [
    caseId,
    new Date(time * 1000).toISOString().replace('.000', ''),
    block,
    op,
    by,
    asText(names.get(by)),
    asText(as === undefined ? undefined : spellParty(policy, as)),
    asText(spellParty(policy, role)),
    actor,
    asText(names.get(actor)),
    result,
    gas,
    transaction,
  ]);
  return `\uFEFF${[HEAD, ...rows.map((row) => row.join(','))].join('\r\n')}\r\n`;
}

/**
 * A spreadsheet takes a cell for a formula, a number, a date or a truth value by how it looks, quoted or not. An
 * apostrophe in front keeps it text. It also goes after a semicolon or tab, where some locales start a new cell.
 */
function asText(text = ''): string {
  const mistakable = MISTAKABLE.test(text);
  const safe = `${mistakable ? "'" : ''}${text.replace(/([;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'")}`;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
