import { cachedSolc } from '../../cli/testing/cached-solc.ts';
import type { Artifact } from '../../solidity/artifact.ts';
import { compilePolicy } from '../../solidity/compile-policy.ts';
import { readValid } from '../../verifier/testing/read-valid.ts';

/** One policy with all that interface 2 adds, so that the tests of the client and of the commands compile it once. */
export const GUILD = `
requests expire after 2 days;
Chair is case-creator;
Member is multi-instance;
Chair nominates Member;
Member releases Member endorsed-by 2 of Member;
Chair nominates Clerk endorsed-by self and Chair within 1 hour;
Clerk replaces Clerk endorsed-by self;
Chair releases Clerk endorsed-by Member;
`;

export const guild = readValid(GUILD);
export const [CHAIR, MEMBER, CLERK] = [1, 2, 3] as const;

export function compileGuild(): Promise<Artifact> {
  return compilePolicy(guild, cachedSolc);
}
