import { getRole, type Policy } from '../language/policy.ts';
import { HEADER, indent, LONG_FUNCTIONS, nameConstants, writeBlock, writeComment } from './solidity-text.ts';
import { type Branch, writeSearch } from './write-search.ts';

const ROW = 32;

/** `TaskRoleMap.sol`. A task is one byte of a constant word, so thousands fit and each costs the same to find. */
export function writeTaskRoleMap(policy: Policy): string {
  const roles = nameConstants(policy.roles, 'ROLE');
  const rows: Branch[] = [];
  for (let first = 0; first < policy.tasks.length; first += ROW) {
    const tasks = policy.tasks.slice(first, first + ROW);
    const bytes = tasks.flatMap((task, i) => [
      ...writeComment(`Task ${task.id}: ${getRole(policy, task.role).path} performs ${task.path};`),
      `${i === 0 ? '' : '| '}(uint256(Roles.${roles[task.role - 1]}) << ${8 * i})${i === tasks.length - 1 ? ';' : ''}`,
    ]);
    rows.push({ key: `${first / ROW}`, body: ['roles =', ...indent(bytes)] });
  }
  const lookup =
    rows.length === 0
      ? writeBlock('function _roleOfTask(uint256) internal pure override returns (uint256)', ['return 0;'])
      : writeBlock('function _roleOfTask(uint256 task) internal pure override returns (uint256)', [
          'if (task == 0) return 0;',
          'uint256 roles = 0;',
          ...writeBlock('unchecked', [
            `uint256 row = (task - 1) / ${ROW};`,
            ...writeSearch('row', rows),
            `return uint8(roles >> (8 * ((task - 1) % ${ROW})));`,
          ]),
        ]);
  return [
    ...HEADER,
    'import {PolicyRules} from "./PolicyRules.sol";',
    ...(rows.length === 0 ? [] : ['import {Roles} from "./Roles.sol";']),
    '',
    ...LONG_FUNCTIONS,
    '/// @title Which role performs each task',
    '/// @author Rolebind',
    `/// @notice A row holds the roles of ${ROW} tasks, one byte each, from the low end.`,
    ...writeBlock('abstract contract TaskRoleMap is PolicyRules', lookup),
    '',
  ].join('\n');
}
