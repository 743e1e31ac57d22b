const ROLES = 255;

/** A valid policy of 255 roles in 16 scopes. Statements past the first 255 are other ways to fill the same roles. */
export function writeLargePolicy(statements: number): string {
  const lines = ['Role0 is case-creator;'];
  for (let index = 0; lines.length < statements; index++) {
    const role = (index % (ROLES - 1)) + 1;
    const round = Math.floor(index / (ROLES - 1));
    const requester = (role - 1 - round + ROLES) % ROLES;
    const constraint = role % 4 === 0 ? ' not in Role0' : '';
    const endorsers = `Role${role >> 1} and Role${Math.floor(role / 3)}`;
    lines.push(
      `Under Stage ${role % 16}, Role${requester} nominates Role${role}${constraint} endorsed-by ${endorsers};`,
    );
  }
  return `${lines.join('\n')}\n`;
}
