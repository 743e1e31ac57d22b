import { labelRole, type Policy, SELF } from '../../language/policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { applyOperation } from '../../lifecycle/apply-operation.ts';
import { type CaseState, createCase } from '../../lifecycle/case-state.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { buildNet } from '../build-net.ts';
import type { Net } from '../net.ts';

/** K and L each wait for the other's vote. */
export const CIRCULAR = 'J is case-creator; J nominates K endorsed-by L; J nominates L endorsed-by K;';

/** Names that mean something in XML, in DOT or in a node's own name. */
export const AWKWARD_NAMES = [
  '<b>R&D</b>',
  ']]> <!-- &amp;',
  'say "hi"',
  'ends in \\',
  '\\N \\G \\n',
  'a -> b; } {',
  'A/B(C∧D)',
  'self',
  '承認者 🙂',
] as const;

export const AWKWARD = `Under "<scope> \\" &", A is case-creator;\n${AWKWARD_NAMES.map(
  (name, index) =>
    `A nominates ${JSON.stringify(name)} endorsed-by ${JSON.stringify(AWKWARD_NAMES[index - 1] ?? 'A')};`,
).join('\n')}`;

/** A board of single-holder members, a majority of whom endorse its chair. */
export function writeBoard(size: number): string {
  const members = Array.from({ length: size }, (_, index) => `M${index + 1}`);
  return `Clerk is case-creator;
Clerk nominates Chair endorsed-by ${Math.ceil(size / 2)} of (${members.join(', ')}) within 7 days;
${members.map((member) => `Clerk nominates ${member};`).join('\n')}\n`;
}

export function readNet(text: string): Net {
  const { policy, diagnostics } = readPolicy(text);
  if (!policy) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return buildNet(policy);
}

/** The case after steps such as `ann A nominate B bob`: who, as what, does what, to which role and actor. */
export function playCase(policy: Policy, ...steps: string[]): CaseState {
  const find = (name?: string): number => policy.roles.find(({ id }) => labelRole(policy, id) === name)?.id ?? SELF;
  return steps.reduce(
    (state, step) => {
      const [by = '', as, op, role, actor = ''] = step.split(' ');
      const operation = { op: op as Operation['op'], by, as: find(as), role: find(role), actor };
      const outcome = applyOperation(policy, state, operation);
      if (!outcome.allowed) throw new Error(`${step}: ${outcome.refusal}`);
      return outcome.state;
    },
    createCase(policy, 'ann'),
  );
}
