import type { BpmnElement } from 'bpmn-moddle';
import { cleanName } from './clean-name.ts';
import type { Mention } from './model.ts';

/** `@ Role @`, but not the text between two e-mail addresses or two @handles. */
const LEADING_NOTE = /^[^\S\n]{0,80}@([^@\n]{1,400})@(?![\p{L}\p{N}])/mu;
const SPACED_NOTE = /(?<![\p{L}\p{N}])@(\s[^@]{1,400}\s)@/u;
const TIGHT_NOTE = /(?<![\p{L}\p{N}])@([^@\s][^@\n]{0,400})(?<!\s)@(?![\p{L}\p{N}])/u;

/** `${name}` and `#{name}` in Camunda 7 and Flowable, and `= name` in Camunda 8. */
const EXPRESSION = /[$#]\{|^\s*=/;
const LONE_VARIABLE = /^(?:[$#]\{\s*([\p{L}\p{N}_]+)\s*\}|=\s*([\p{L}\p{N}_]+))$/u;
const CONSTANT = /^(?:=|[$#]\{)\s*\[?\s*("[^"]*"(?:\s*,\s*"[^"]*")*|'[^']*')\s*(?:[\]}])?$/;

/** Whoever starts the case, where the start event gives them no name. */
const INITIATOR: Mention = { name: 'Initiator', source: 'initiator' };

/** The role in Caterpillar's `@ Role @` note. Some modellers save documentation as HTML. */
export function readNote(element: BpmnElement): Mention | undefined {
  for (const { text = '' } of element.documentation ?? []) {
    if (!text.includes('@')) continue;
    const plain = /<\/(p|div|span)>/i.test(text) ? stripHtml(text) : text;
    const match = LEADING_NOTE.exec(plain) ?? SPACED_NOTE.exec(plain) ?? TIGHT_NOTE.exec(plain);
    const name = cleanName(match?.[1]);
    if (name) return { name, source: 'note' };
  }
  return undefined;
}

function stripHtml(html: string): string {
  return html
    .replace(/<\/(p|div)>|<br\s*\/?>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(nbsp|#160);/g, ' ')
    .replaceAll('&amp;', '&');
}

/** An activity's or a global task's role note, or else its performers, human performers and potential owners. */
export function readNamed(element: BpmnElement): Mention[] {
  const note = readNote(element);
  return note ? [note] : readPerformers(element);
}

function readPerformers(element: BpmnElement): Mention[] {
  return (element.resources ?? []).flatMap((performer) => {
    const resource = cleanName(performer.resourceRef?.name);
    const listed = resource ? [resource] : readNames(performer.resourceAssignmentExpression?.expression?.body);
    const names = listed.length > 0 ? listed : [cleanName(performer.name)].filter(Boolean);
    return names.map((name): Mention => (name === '$INITIATOR' ? INITIATOR : { name, source: 'performer' }));
  });
}

/** The names in an engine's list, such as `group(sales), user(kim)`. An expression has no value before a case runs. */
export function readNames(list = ''): string[] {
  const constant = CONSTANT.exec(list.trim())?.[1]?.replace(/["']/g, '');
  if (constant === undefined && EXPRESSION.test(list)) return [];
  return (constant ?? list)
    .split(',')
    .map((entry) => cleanName(entry.trim().replace(/^(?:group|user)\((.*)\)$/s, '$1')))
    .filter(Boolean);
}

/**
 * Whom an engine assigns a task to: a user, or the variable that will hold one, as in `${approver}`.
 * `initiators` are the variables that the start events put the starting user in.
 */
export function readAssignee(list = '', initiators: readonly string[] = []): Mention | undefined {
  const match = LONE_VARIABLE.exec(list.trim());
  const variable = cleanName(match?.[1] ?? match?.[2]);
  const name = variable || readNames(list)[0];
  if (initiators.includes(variable)) return { name: variable, source: 'initiator' };
  if (name === '$INITIATOR' || variable.toLowerCase() === 'initiator') return INITIATOR;
  return name ? { name, source: 'assignee' } : undefined;
}
