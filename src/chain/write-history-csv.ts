import { type Policy, spellParty } from '../language/policy.ts';
import type { Actor } from '../lifecycle/case-state.ts';
import { type TimelineEntry, writeTime } from './timeline.ts';

const COLUMNS = [
  'case',
  'time',
  'block',
  'operation',
  'by',
  'by_name',
  'as',
  'role',
  'actor',
  'actor_name',
  'result',
  'gas',
  'transaction',
  'request',
  'deadline',
  'predecessor',
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string | number>>;

const MISTAKABLE = /^[^\p{L}_"]|^(true|false)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./-]?\d/iu;

/**
 * A case's history as RFC 4180 CSV. The byte-order mark makes Excel read it as UTF-8. A partial one, which lacks
 * earlier or later events, says so in a last row, since a file's name is soon lost.
 */
export function writeHistoryCsv(
  policy: Policy,
  caseId: number,
  entries: readonly TimelineEntry[],
  names: ReadonlyMap<Actor, string> = new Map(),
  isPartial = false,
): string {
  const rows = entries.map(({ op, by, as, role, actor, ...entry }): Row => {
    const call = {
      block: entry.block,
      by,
      by_name: asText(names.get(by)),
      as: asText(as === undefined ? undefined : spellParty(policy, as)),
      gas: entry.listsGas === false ? undefined : entry.gas,
      transaction: entry.transaction,
    };
    return {
      ...(op !== 'expire' && call),
      time: writeTime(entry.time),
      operation: op,
      role: asText(spellParty(policy, role)),
      actor,
      actor_name: asText(names.get(actor)),
      result: entry.result,
      request: entry.verb,
      deadline: entry.deadline && writeTime(entry.deadline),
      predecessor: entry.predecessor,
    };
  });
  if (isPartial) rows.push({ operation: 'partial: some events may be missing' });
  const lines = rows.map((row) => COLUMNS.map((column) => (column === 'case' ? caseId : row[column])));
  return `\uFEFF${[COLUMNS, ...lines].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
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
