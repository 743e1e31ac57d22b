import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyzePolicy } from './analyze-policy.ts';
import { completeAt } from './assist/complete-at.ts';
import { describeAt } from './assist/describe-at.ts';
import { renameAt } from './assist/rename-at.ts';
import { findListMarks } from './check-list-marks.ts';
import { decodeText } from './decode-text.ts';
import { applyEdits } from './diagnostic.ts';
import { foldExpression } from './expression.ts';
import { formatPolicy } from './format-policy.ts';
import { getRole, listClauses, SELF } from './policy.ts';
import { readPolicy } from './read-policy.ts';
import { readPlainly } from './testing/plain-reader.ts';
import { grammaticalTokens, layOut, mistypedTokens } from './testing/random-tokens.ts';

const SEEDED = { seed: 20_190_603, numRuns: 1500 };

const PIECES = [
  ...'"“”\\\'#-–.,;(){}/*&|\n\r \u202e\u200d\ufeff\ud83d😀é',
  '/*',
  '*/',
  '//',
  'A',
  'Under ',
  ' in ',
  'self',
];
const junk = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));
const anyText = fc.oneof(
  junk,
  fc.string({ unit: 'binary' }),
  fc
    .tuple(layOut(mistypedTokens), fc.nat(150), junk)
    .map(([{ text }, back, extra]) => text.slice(0, -back - 1) + extra + text.slice(-back - 1)),
);

test('no text makes the reader or the editor’s features throw, and every character is in the tree', () => {
  fc.assert(
    fc.property(anyText, fc.nat(), (text, place) => {
      const analysis = analyzePolicy(text);
      const { policy, diagnostics, syntax } = analysis;
      expect(policy === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
      const ranges = diagnostics.flatMap((each) => [each, ...(each.fixes ?? []).flatMap(({ edits }) => edits)]);
      expect(ranges.filter(({ from, to }) => !(0 <= from && from <= to && to <= text.length))).toEqual([]);
      expect(syntax.tree.toString()).not.toContain('⚠');
      if (syntax.tree.length > 0 && findListMarks(text, syntax).length === 0) {
        const between = applyEdits(
          text,
          syntax.tokens.map(({ from, to }) => ({ from, to, insert: '' })),
        );
        expect(between).toMatch(policy ? /^[\s\u0085]*$/ : /^[\s\p{C}\p{DI}\u2800]*$/u);
      }
      const offset = place % (text.length + 1);
      completeAt(analysis, offset);
      describeAt(analysis, offset);
      renameAt(analysis, offset, 'Other');
      formatPolicy(text);
    }),
    SEEDED,
  );
});

test('any bytes give a text or a reason', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const decoded = decodeText(bytes);
      if ('error' in decoded) expect(decoded.error.code).toBe('encoding');
      else expect(decoded.text).not.toMatch(/[\r\0]/);
    }),
    SEEDED,
  );
});

test('a text with no error has every token accounted for in the policy', () => {
  const seen = { valid: 0, ungrammatical: 0 };
  fc.assert(
    fc.property(layOut(mistypedTokens), ({ tokens, text }) => {
      const said = readPlainly(tokens);
      const { policy, diagnostics } = readPolicy(text);
      expect(diagnostics.some(({ code }) => code === 'syntax')).toBe(said === undefined);
      if (!said) seen.ungrammatical++;
      if (!said || !policy) return;
      seen.valid++;

      const lower = ({ scope, name }) => [...scope, name].map((each) => each.toLowerCase());
      const nameOf = (id) => lower(getRole(policy, id)).at(-1);
      const nest = (expression, spell) =>
        foldExpression(expression, {
          party: spell,
          quorum: (count, role) => [count, spell(role)],
          and: (operands) => ['and', ...operands],
          or: (operands) => ['or', ...operands],
          threshold: (count, operands) => [count, ...operands],
        });
      const requests = policy.statements.map((statement) => {
        const { verb, requester, role, endorsement, within } = statement;
        const party = (id) => (id === SELF && verb === 'replace' ? 'self' : nameOf(id || role));
        const written = listClauses(statement).filter(({ separation }) => separation === undefined);
        return {
          verb,
          requester: party(requester),
          path: verb === 'nominate' ? lower(getRole(policy, role)) : [nameOf(role)],
          constraints: written.map(({ negated, expression }) => [negated, nest(expression, party)]),
          endorsement: endorsement && nest(endorsement, party),
          within,
        };
      });
      const pick = (key) => said.flatMap((each) => (each[key] ? [each[key]] : []));
      const complete = (each) => {
        const text = JSON.stringify({ ...each, within: each.endorsement && (each.within ?? pick('expiry')[0]) });
        // `self` and the role's own name may stand for each other, so both sides spell it as the name.
        return JSON.parse(each.verb === 'replace' ? text : text.replaceAll('"self"', `"${each.path.at(-1)}"`));
      };
      expect(requests).toEqual(said.filter(({ verb }) => verb).map(complete));
      expect(policy.tasks.map((task) => ({ task: lower(task), roles: task.roles.map(nameOf) }))).toEqual(
        said.filter(({ task }) => task),
      );
      expect((policy.separations ?? []).map(({ roles }) => roles.map(nameOf))).toEqual(pick('separation'));
      expect(
        (policy.assertions ?? []).map((each) => [nameOf(each.role), each.negated, nest(each.expression, nameOf)]),
      ).toEqual(pick('assertion'));
      const flagged = (flag, spell) => new Set(policy.roles.filter((role) => role[flag]).map(spell));
      const declared = (flag) => new Set(said.flatMap((each) => (each[flag] ? String(each[flag]) : [])));
      expect(flagged('creator', (role) => String(lower(role)))).toEqual(declared('creator'));
      expect(flagged('multi', ({ id }) => nameOf(id))).toEqual(declared('multi'));
      expect(flagged('optional', ({ id }) => nameOf(id))).toEqual(declared('optional'));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  expect(Math.min(seen.valid, seen.ungrammatical)).toBeGreaterThan(500);
});

test('formatting keeps the meaning and the comments, and a second run changes nothing', () => {
  const meaning = (text) => {
    const { policy, diagnostics } = readPolicy(text);
    const codes = diagnostics.map(({ code }) => code);
    return JSON.stringify([policy, codes], (key, value) => (key === 'range' ? undefined : value));
  };
  const comments = (text) => text.match(/\/\/.*\S|\/\*[\s\S]*?\*\//g);
  fc.assert(
    fc.property(layOut(grammaticalTokens), ({ text }) => {
      const formatted = formatPolicy(text);
      expect(meaning(formatted)).toBe(meaning(text));
      expect(comments(formatted)).toEqual(comments(text));
      expect(formatted).not.toMatch(/[ \t]\n|\n\n\n|[\r\t\u00a0]/);
      expect(formatPolicy(formatted)).toBe(formatted);
    }),
    SEEDED,
  );
});
