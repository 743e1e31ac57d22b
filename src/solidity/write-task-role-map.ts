import { getRole, listPerformers, type Policy, type Task } from '../language/policy.ts';
import { hashTask } from './policy-hash.ts';
import { nameRoles } from './role-names.ts';
import {
  HEADER,
  indent,
  joinParagraphs,
  LONG_FUNCTIONS,
  nameConstants,
  writeBlock,
  writeComment,
  writeOverride,
  writeTerms,
} from './solidity-text.ts';
import { interfaceVersionOf } from './versions.ts';
import { type Branch, writeSearch } from './write-search.ts';

const ROW = 32;

/** `TaskRoleMap.sol`. A task is one byte of a constant word, so thousands fit and each costs the same to find. */
export function writeTaskRoleMap(policy: Policy): string {
  const hasKeys = interfaceVersionOf(policy) === 2;
  const hasTasks = policy.tasks.length > 0;
  const members = [writeFirstRoles(policy), ...(hasKeys ? [writeOtherRoles(policy), writeKeys(policy)] : [])];
  return [
    ...HEADER,
    'import {PolicyRules} from "./PolicyRules.sol";',
    ...(hasTasks ? ['import {Roles} from "./Roles.sol";'] : []),
    ...(hasTasks && hasKeys ? ['import {TaskKeys} from "./TaskKeys.sol";'] : []),
    '',
    ...LONG_FUNCTIONS,
    '/// @title Which role performs each task',
    '/// @author Rolebind',
    `/// @notice A row holds the roles of ${ROW} tasks, one byte each, from the low end.`,
    ...writeBlock('abstract contract TaskRoleMap is PolicyRules', joinParagraphs(members)),
    '',
  ].join('\n');
}

function writeFirstRoles(policy: Policy): string[] {
  const { name } = nameRoles(policy);
  const rows: Branch[] = [];
  for (let first = 0; first < policy.tasks.length; first += ROW) {
    const tasks = policy.tasks.slice(first, first + ROW);
    const bytes = tasks.flatMap((task, i) => [
      ...describeTask(policy, task),
      `${i === 0 ? '' : '| '}(uint256(${name(task.role)}) << ${8 * i})${i === tasks.length - 1 ? ';' : ''}`,
    ]);
    rows.push({ key: `${first / ROW}`, body: ['roles =', ...indent(bytes)] });
  }
  if (rows.length === 0) return writeOverride('_roleOfTask(uint256)', 'uint256', ['return 0;']);
  return writeOverride('_roleOfTask(uint256 task)', 'uint256', [
    'if (task == 0) return 0;',
    'uint256 roles = 0;',
    ...writeBlock('unchecked', [
      `uint256 row = (task - 1) / ${ROW};`,
      ...writeSearch('row', rows),
      `return uint8(roles >> (8 * ((task - 1) % ${ROW})));`,
    ]),
  ]);
}

function writeOtherRoles(policy: Policy): string[] {
  const { bits } = nameRoles(policy);
  const branches = policy.tasks
    .filter((task) => listPerformers(task).length > 1)
    .map((task) => ({
      key: `${task.id}`,
      comment: describeTask(policy, task),
      body: writeTerms('return ', bits(listPerformers(task).slice(1)), '|', ';'),
    }));
  return writeLookup('_otherRolesOfTask', 'uint256', 'task', branches);
}

function writeKeys({ tasks }: Policy): string[] {
  const names = nameConstants(tasks, 'TASK');
  const branches = tasks
    .map((task, i) => ({ hash: hashTask(task), key: `TaskKeys.${names[i]}`, body: [`return ${task.id};`] }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1));
  return writeLookup('_taskOfKey', 'bytes32', 'key', branches);
}

function writeLookup(called: string, type: string, variable: string, branches: readonly Branch[]): string[] {
  const parameter = branches.length > 0 ? `${type} ${variable}` : type;
  return writeOverride(`${called}(${parameter})`, 'uint256', [...writeSearch(variable, branches), 'return 0;']);
}

function describeTask(policy: Policy, task: Task): string[] {
  const roles = listPerformers(task).map((role) => getRole(policy, role).path);
  return writeComment(`Task ${task.id}: ${roles.join(' or ')} performs ${task.path};`);
}
