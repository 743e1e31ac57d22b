import { joinWords } from '../language/join-words.ts';
import { type Policy, type Statement, spellParty } from '../language/policy.ts';
import { estimateSize, listTested, planCuts } from './estimate-size.ts';

/** The most bytes of code that Ethereum lets a contract have (EIP-170). */
export const SIZE_LIMIT = 24_576;

const MOST_NAMED = 3;

/** The estimate has never been over solc's figure, but a policy that fits must not be refused if it is. */
const BENEFIT_OF_DOUBT = 1.1;

export function countBytes(code: `0x${string}`): number {
  return (code.length - 2) / 2;
}

/** A policy whose contract no chain with Ethereum's limit would accept. The message says what to cut. */
export class ContractTooLargeError extends Error {
  override readonly name = 'ContractTooLargeError';
  readonly size: number;
  /** Whether `size` is an estimate, and not what solc gave. */
  readonly estimated: boolean;
  /** The statements to do without, largest first. */
  readonly cuts: readonly Statement[];

  constructor(policy: Policy, size: number, estimated = false) {
    const cuts = planCuts(policy, size, size - SIZE_LIMIT);
    const [bytes, excess, limit] = [size, size - SIZE_LIMIT, SIZE_LIMIT].map((count) => count.toLocaleString('en'));
    const fact = estimated ? `about ${bytes} bytes or more, well over` : `${bytes} bytes, ${excess} more than`;
    super(`The contract would be ${fact} the ${limit} that a chain allows. ${advise(policy, cuts)}`);
    this.size = size;
    this.estimated = estimated;
    this.cuts = cuts;
  }
}

/** Refuses a policy that is so far over the limit that solc would work for minutes only to confirm it. */
export function refuseHopelessSize(policy: Policy): void {
  const size = Math.floor(estimateSize(policy) / 1000) * 1000;
  if (size > BENEFIT_OF_DOUBT * SIZE_LIMIT) throw new ContractTooLargeError(policy, size, true);
}

function advise(policy: Policy, cuts: readonly Statement[]): string {
  if (cuts.length === policy.statements.length) {
    return 'Its roles and tasks take most of the room. Have fewer, or split the process into several policies.';
  }
  const named = joinWords(
    cuts
      .slice(0, MOST_NAMED)
      .map(({ requester, verb, role }) => `“${spellParty(policy, requester)} ${verb}s ${spellParty(policy, role)}”`),
    'and',
  );
  const what =
    cuts.length > MOST_NAMED
      ? `about ${cuts.length.toLocaleString('en')} statements, starting with the largest: ${named}`
      : named;
  const alternatives = cuts.some((each) => listTested(each).length > 0);
  const hint = alternatives ? ' Using “or” less in them helps too: each alternative is code of its own.' : '';
  return `Cut ${what}.${hint} Or split the process into several policies.`;
}
