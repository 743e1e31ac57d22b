import type { ReactElement } from 'react';
import type { DeploymentRecord } from '../../chain/deployment-record.ts';
import { explainRequest, explainSeparation, explainTask } from '../../language/explain-policy.ts';
import { labelRole, type Policy, type Role } from '../../language/policy.ts';
import { nameNetwork } from '../wallet/networks.ts';
import { Card } from '../widgets/card.tsx';

interface RulesProps {
  readonly policy: Policy;
  readonly record: DeploymentRecord;
}

/** The policy in sentences, role by role. It needs no wallet. Assertions are left out, since nothing enforces them. */
export function Rules({ policy, record }: RulesProps): ReactElement {
  return (
    <Card title="The rules">
      <p className="muted">
        An actor is anyone with an account. To nominate is to propose someone for a role, and to release is to take it
        away.
      </p>
      {policy.roles.map((role) => (
        <Sentences key={role.id} title={labelRole(policy, role.id)} sentences={explainRole(policy, role)} />
      ))}
      <Sentences
        title="Roles kept apart"
        sentences={policy.separations?.map((each) => explainSeparation(policy, each))}
      />
      <Sentences title="Tasks" sentences={policy.tasks.map((task) => explainTask(policy, task))} />
      <p className="muted">
        These rules came with the link. Before you can answer, this page compares them with the contract on{' '}
        {nameNetwork(record.chainId)}. Anyone can make a link, so confirm that contract’s address with the sender:
        <code className="whole-address">{record.address}</code>
      </p>
    </Card>
  );
}

function explainRole(policy: Policy, { id, creator, multi, optional }: Role): string[] {
  return [
    ...(creator ? ['Whoever creates the case starts in this role.'] : []),
    ...(multi ? ['Several actors may hold it at once.'] : []),
    ...(optional ? ['The case can do without it.'] : []),
    ...policy.statements.filter(({ role }) => role === id).map((statement) => explainRequest(policy, statement)),
  ];
}

function Sentences({
  title,
  sentences = [],
}: {
  readonly title: string;
  readonly sentences?: readonly string[];
}): ReactElement | undefined {
  if (sentences.length === 0) return undefined;
  return (
    <div className="rules">
      <h3>{title}</h3>
      <ul>
        {sentences.map((sentence, index) => (
          <li key={index}>{sentence}</li>
        ))}
      </ul>
    </div>
  );
}
