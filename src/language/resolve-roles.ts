import { createLookUp, type LookUp } from './look-up.ts';
import { nameKey, pathKey, spellPath } from './name.ts';
import type { Role } from './policy.ts';
import { findTopic, listNames, type RoleSyntax, type StatementSyntax } from './syntax.ts';

/** One place where a role is named. */
export interface Mention {
  readonly syntax: RoleSyntax;
  readonly statement: StatementSyntax;
  /** The statement's scope. */
  readonly scope: readonly string[];
  readonly defines: boolean;
  /** Absent where the reference matches no role, or several. */
  readonly role: Role | undefined;
}

export interface Resolution {
  readonly roles: readonly Role[];
  /** In the order of the text. */
  readonly mentions: ReadonlyMap<RoleSyntax, Mention>;
  readonly lookUp: LookUp<Role>;
  /** A scope path with each name in its first defining spelling. */
  readonly respellScope: (scope: readonly string[]) => string[];
}

type DraftRole = { -readonly [Key in keyof Role]: Role[Key] };

/** Numbers the roles that the statements define, and finds the role that each mention means. */
export function resolveRoles(statements: readonly StatementSyntax[]): Resolution {
  const respellScope = createScopeSpeller();
  const byKey = new Map<string, DraftRole>();
  const definitions = new Map<RoleSyntax, DraftRole>();
  for (const statement of statements) {
    const topic = statement.kind === 'creator' || statement.kind === 'nominate' ? findTopic(statement) : undefined;
    if (!topic) continue;
    const names = listNames([...statement.scope, ...topic.names]);
    const key = pathKey(names);
    let role = byKey.get(key);
    if (!role) {
      const name = names.pop() ?? '';
      const scope = respellScope(names);
      const range = { from: statement.from, to: statement.to };
      role = {
        id: byKey.size + 1,
        name,
        scope,
        path: spellPath([...scope, name]),
        creator: false,
        multi: false,
        range,
      };
      byKey.set(key, role);
    }
    role.creator ||= statement.kind === 'creator';
    definitions.set(topic, role);
  }

  const roles = [...byKey.values()];
  const lookUp = createLookUp(roles);
  const mentions = new Map<RoleSyntax, Mention>();
  for (const statement of statements) {
    const scope = listNames(statement.scope);
    for (const syntax of statement.roles) {
      const defined = definitions.get(syntax);
      const matches = defined ? [defined] : lookUp(listNames(syntax.names), scope);
      const role = matches.length === 1 ? matches[0] : undefined;
      if (role && statement.kind === 'multi') role.multi = true;
      if (role && statement.kind === 'optional') role.optional = true;
      mentions.set(syntax, { syntax, statement, scope, defines: defined !== undefined, role });
    }
  }
  return { roles, mentions, lookUp, respellScope };
}

function createScopeSpeller(): Resolution['respellScope'] {
  interface Spelling {
    readonly name: string;
    readonly inner: Map<string, Spelling>;
  }
  const root = new Map<string, Spelling>();
  return (scope) => {
    let level = root;
    return scope.map((name) => {
      const key = nameKey(name);
      const spelling = level.get(key) ?? { name, inner: new Map() };
      level.set(key, spelling);
      level = spelling.inner;
      return spelling.name;
    });
  };
}
