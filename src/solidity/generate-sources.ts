import accessControl from '../../contracts/BindingAccessControl.sol?raw';
import accessControlInterface from '../../contracts/IBindingAccessControl.sol?raw';
import policyRules from '../../contracts/PolicyRules.sol?raw';
import { refuseExtensions } from '../language/list-extensions.ts';
import type { Policy } from '../language/policy.ts';
import { hashPolicy } from './policy-hash.ts';
import { HEADER, nameConstants, writeBlock, writeComment } from './solidity-text.ts';
import { writeBindingPolicy } from './write-binding-policy.ts';
import { writeTaskRoleMap } from './write-task-role-map.ts';

/** The contract that is deployed. It is in the file of the same name. */
export const CONTRACT_NAME = 'RolebindPolicy';

/** Solidity text by file name. No name depends on the policy. */
export type Sources = Readonly<Record<string, string>>;

/** The files that are the same for every policy. */
export const FIXED_SOURCES: Sources = {
  'BindingAccessControl.sol': accessControl,
  'PolicyRules.sol': policyRules,
  'IBindingAccessControl.sol': accessControlInterface,
};

/** Every file that a policy's contract is built from, the generated ones first. */
export function generateSources(policy: Policy): Sources {
  refuseExtensions(policy, 'The contract');
  return {
    'BindingPolicy.sol': writeBindingPolicy(policy),
    'TaskRoleMap.sol': writeTaskRoleMap(policy),
    'Roles.sol': writeNumbers('Roles', policy.roles),
    'Tasks.sol': writeNumbers('Tasks', policy.tasks),
    [`${CONTRACT_NAME}.sol`]: writeDeployedContract(policy),
    ...FIXED_SOURCES,
  };
}

function writeDeployedContract(policy: Policy): string {
  return [
    ...HEADER,
    'import {BindingAccessControl} from "./BindingAccessControl.sol";',
    'import {BindingPolicy} from "./BindingPolicy.sol";',
    'import {IBindingAccessControl} from "./IBindingAccessControl.sol";',
    'import {TaskRoleMap} from "./TaskRoleMap.sol";',
    '',
    '/// @title A role-binding policy and all its cases',
    '/// @author Rolebind',
    '/// @notice This is the contract to deploy, once for each policy.',
    ...writeBlock(`contract ${CONTRACT_NAME} is BindingAccessControl, BindingPolicy, TaskRoleMap`, [
      '/// @inheritdoc IBindingAccessControl',
      ...writeBlock('function policyHash() external pure returns (bytes32)', [`return ${hashPolicy(policy)};`]),
    ]),
    '',
  ].join('\n');
}

function writeNumbers(library: 'Roles' | 'Tasks', items: Policy['roles'] | Policy['tasks']): string {
  if (items.length === 0) return [...HEADER, `// The policy has no ${library.toLowerCase()}.`, ''].join('\n');
  const [kind, type] = library === 'Roles' ? (['ROLE', 'uint8'] as const) : (['TASK', 'uint256'] as const);
  const names = nameConstants(items, kind);
  return [
    ...HEADER,
    `/// @title The numbers of the policy's ${library.toLowerCase()}`,
    '/// @author Rolebind',
    '/// @notice Import these in place of bare numbers, which change when statements are reordered.',
    ...writeBlock(
      `library ${library}`,
      items.flatMap(({ id, path }, i) => [...writeComment(path), `${type} internal constant ${names[i]} = ${id};`]),
    ),
    '',
  ].join('\n');
}
