import { errorAt, type Finding } from './diagnostic.ts';
import type { Node } from './parse-policy.ts';

export function describeFault(text: string, before: Node | undefined, fault: Node, _next: Node | undefined): Finding {
  if (fault.type === 'Stray') {
    return errorAt(fault, text[fault.from] === '(' ? 'limit' : 'syntax', 'This cannot be read as part of a statement.');
  }
  const end = before?.to ?? fault.from;
  return errorAt(
    { from: end, to: end },
    'syntax',
    fault.type === 'Missing' ? 'The statement is unfinished.' : 'Add `;` here.',
  );
}
