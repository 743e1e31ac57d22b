import { nameKey } from './name.ts';
import type { Role } from './policy.ts';
import type { Resolution } from './resolve-roles.ts';
import { listNames, type NameSyntax, type StatementSyntax } from './syntax.ts';

/** One place where the name of a role or a scope is written. */
export interface Use extends NameSyntax {
  /** Equal for all uses of one role, or of one scope. */
  readonly key: string;
  /** The role's or scope's first defining spelling. */
  readonly spelling: string;
  /** Absent for a scope. */
  readonly role?: Role;
  /** Whether the use stands in a statement's `Under`, or in the path of a role that it defines. */
  readonly defines: boolean;
}

/** Every name of a known role or scope, in the order of the text. */
export function listUses(statements: readonly StatementSyntax[], { mentions, respellScope }: Resolution): Use[] {
  const uses: Use[] = [];
  const keys = new Map<readonly string[], string[]>();
  // A path may be written from part-way down, so its names stand for the last scopes of the whole.
  const addScopes = (names: readonly NameSyntax[], scope: readonly string[], defines: boolean): void => {
    if (names.length === 0) return;
    const scopeKeys = keys.get(scope) ?? listScopeKeys(scope);
    keys.set(scope, scopeKeys);
    for (const [index, { name, from, to }] of names.entries()) {
      const level = scope.length - names.length + index;
      uses.push({ name, from, to, key: scopeKeys[level] ?? '', spelling: scope[level] ?? name, defines });
    }
  };

  for (const statement of statements) {
    addScopes(statement.scope, respellScope(listNames(statement.scope)), true);
    for (const written of statement.roles) {
      const { role, defines = false } = mentions.get(written) ?? {};
      const last = written.names.at(-1);
      if (!role || !last) continue;
      addScopes(written.names.slice(0, -1), role.scope, defines);
      uses.push({ name: last.name, from: last.from, to: last.to, key: role.path, spelling: role.name, role, defines });
    }
  }
  return uses;
}

/** The `pathKey` of each scope along a path. */
function listScopeKeys(scope: readonly string[]): string[] {
  let key = '';
  return scope.map((name) => {
    key += `\n${nameKey(name)}`;
    return key;
  });
}
