import erc1271 from '@openzeppelin/contracts/interfaces/IERC1271.sol?raw';
import ecdsa from '@openzeppelin/contracts/utils/cryptography/ECDSA.sol?raw';
import accessControl from '../../contracts/BindingAccessControl.sol?raw';
import accessControlInterface from '../../contracts/IBindingAccessControl.sol?raw';
import policyRules from '../../contracts/PolicyRules.sol?raw';
import accessControlV2 from '../../contracts/v2/BindingAccessControl.sol?raw';
import cases from '../../contracts/v2/Cases.sol?raw';
import accessControlInterfaceV2 from '../../contracts/v2/IBindingAccessControl.sol?raw';
import errors from '../../contracts/v2/IBindingErrors.sol?raw';
import packets from '../../contracts/v2/Packets.sol?raw';
import policyRulesV2 from '../../contracts/v2/PolicyRules.sol?raw';
import words from '../../contracts/v2/Words.sol?raw';
import type { Policy } from '../language/policy.ts';
import { hashPolicy, hashTask } from './policy-hash.ts';
import { HEADER, nameConstants, OPEN_HEADER, writeBlock, writeComment } from './solidity-text.ts';
import { type InterfaceVersion, interfaceVersionOf } from './versions.ts';
import { writeBindingPolicy } from './write-binding-policy.ts';
import { writeTaskRoleMap } from './write-task-role-map.ts';

/** The contract that is deployed. It is in the file of the same name. */
export const CONTRACT_NAME = 'RolebindPolicy';

/** Solidity text by file name. No name comes from the policy's text. OpenZeppelin's files have folders in theirs. */
export type Sources = Readonly<Record<string, string>>;

/** The files that are the same for every policy of an interface. */
const FIXED_SOURCES: Record<InterfaceVersion, Sources> = {
  1: {
    'BindingAccessControl.sol': accessControl,
    'PolicyRules.sol': policyRules,
    'IBindingAccessControl.sol': accessControlInterface,
  },
  2: {
    'BindingAccessControl.sol': accessControlV2,
    'Packets.sol': packets,
    'Cases.sol': cases,
    'Words.sol': words,
    'PolicyRules.sol': policyRulesV2,
    'IBindingAccessControl.sol': accessControlInterfaceV2,
    'IBindingErrors.sol': errors,
    '@openzeppelin/contracts/utils/cryptography/ECDSA.sol': ecdsa,
    '@openzeppelin/contracts/interfaces/IERC1271.sol': erc1271,
  },
};

export function isFixedSource(name: string): boolean {
  return Object.values(FIXED_SOURCES).some((sources) => name in sources);
}

/** A library of constants for other contracts to import. */
interface Constants {
  readonly kind: 'ROLE' | 'TASK';
  readonly type: string;
  readonly title: string;
  readonly notice: string;
}

const NUMBERS_CHANGE = 'Import these in place of bare numbers, which change when statements are reordered.';

const LIBRARIES = {
  Roles: { kind: 'ROLE', type: 'uint8', title: "The numbers of the policy's roles", notice: NUMBERS_CHANGE },
  Tasks: { kind: 'TASK', type: 'uint256', title: "The numbers of the policy's tasks", notice: NUMBERS_CHANGE },
  TaskKeys: {
    kind: 'TASK',
    type: 'bytes32',
    title: "The keys of the policy's tasks",
    notice: "For `canPerformTask`. A key comes from its task's name, so a revised policy has the same task or none.",
  },
} as const satisfies Record<string, Constants>;

/** Every file that a policy's contract is built from, the generated ones first. */
export function generateSources(policy: Policy): Sources {
  const version = interfaceVersionOf(policy);
  const header = version === 1 ? HEADER : OPEN_HEADER;
  return {
    'BindingPolicy.sol': writeBindingPolicy(policy),
    'TaskRoleMap.sol': writeTaskRoleMap(policy),
    'Roles.sol': writeConstants(header, 'Roles', policy.roles, ({ id }) => id),
    'Tasks.sol': writeConstants(header, 'Tasks', policy.tasks, ({ id }) => id),
    ...(version === 2 && { 'TaskKeys.sol': writeConstants(header, 'TaskKeys', policy.tasks, hashTask) }),
    [`${CONTRACT_NAME}.sol`]: writeDeployedContract(policy, version === 1 ? 'BindingAccessControl' : 'Packets'),
    ...FIXED_SOURCES[version],
  };
}

function writeDeployedContract(policy: Policy, base: string): string {
  return [
    ...HEADER,
    ...[base, 'BindingPolicy', 'IBindingAccessControl', 'TaskRoleMap']
      .sort()
      .map((name) => `import {${name}} from "./${name}.sol";`),
    '',
    '/// @title A role-binding policy and all its cases',
    '/// @author Rolebind',
    '/// @notice This is the contract to deploy, once for each policy.',
    ...writeBlock(`contract ${CONTRACT_NAME} is ${base}, BindingPolicy, TaskRoleMap`, [
      '/// @inheritdoc IBindingAccessControl',
      ...writeBlock('function policyHash() external pure returns (bytes32)', [`return ${hashPolicy(policy)};`]),
    ]),
    '',
  ].join('\n');
}

function writeConstants<Item extends Policy['roles' | 'tasks'][number]>(
  header: readonly string[],
  library: keyof typeof LIBRARIES,
  items: readonly Item[],
  getValue: (item: Item) => string | number,
): string {
  const { kind, type, title, notice } = LIBRARIES[library];
  if (items.length === 0) return [...header, `// The policy has no ${kind.toLowerCase()}s.`, ''].join('\n');
  const names = nameConstants(items, kind);
  const constants = items.flatMap((item, i) => [
    ...writeComment(item.path),
    `${type} internal constant ${names[i]} = ${getValue(item)};`,
  ]);
  return [
    ...header,
    `/// @title ${title}`,
    '/// @author Rolebind',
    `/// @notice ${notice}`,
    ...writeBlock(`library ${library}`, constants),
    '',
  ].join('\n');
}
