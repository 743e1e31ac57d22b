import type { SyntaxNode, Tree } from '@lezer/common';
import { checkName, checkText, refuseText } from '../language/check-text.ts';
import { type Diagnostic, errorAt, type Finding, locateFindings } from '../language/diagnostic.ts';
import { UNITS } from '../language/duration.ts';
import { LIMITS } from '../language/limits.ts';
import { createLookUp, type Named, reportReference } from '../language/look-up.ts';
import { nameKey, readName } from '../language/name.ts';
import { type Policy, type Range, SELF } from '../language/policy.ts';
import type { Actor } from '../lifecycle/case-state.ts';
import { type Operation, REFUSALS } from '../lifecycle/operation.ts';
import { checkScenarioSyntax } from './check-scenario-syntax.ts';
import { OPS, VERBS, WAIT_UNITS } from './keywords.ts';
import { listMentions, type Mention, readNames } from './list-mentions.ts';
import { parseScenarios } from './parse-scenarios.ts';
import type { Action, Heading, Scenario, ScenarioStep } from './scenario.ts';
import { warnOfActors } from './warn-of-actors.ts';

export interface ScenarioReading {
  readonly tree: Tree;
  readonly mentions: readonly Mention[];
  /** Those with no error in them, which can be run. */
  readonly scenarios: readonly Scenario[];
  /** The others. */
  readonly unreadable: readonly Heading[];
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

const STEPS = new Set(['Creation', 'Operation', 'Refusal', 'Waiting', 'StateCheck', 'TaskCheck', 'Unfinished']);
const LONGEST_WAIT_WEEKS = 520;
const STATES = [
  ['Unbound', 'unbound'],
  ['Nominated', 'nominated'],
  ['Bound', 'bound'],
  ['Releasing', 'releasing'],
] as const;

/** Each gives nothing for a part that is missing or wrong. */
interface Names {
  actor(node: SyntaxNode | null): Actor | undefined;
  role(node: SyntaxNode | null): number | undefined;
  task(node: SyntaxNode | null): number | undefined;
}

/** Reads scenarios from any text, and never throws. With no policy only the syntax is checked, and none can be run. */
export function readScenarios(text: string, policy: Policy | undefined): ScenarioReading {
  const refusal = refuseText(text);
  const tree = parseScenarios(refusal ? '' : text);
  if (refusal)
    return { tree, mentions: [], scenarios: [], unreadable: [], diagnostics: locateFindings(text, [refusal]) };
  const findings = [...checkText(text), ...checkScenarioSyntax(text, tree)];
  const role = createResolver(text, 'role', policy?.roles, findings);
  const task = createResolver(text, 'task', policy?.tasks, findings);

  const drafts = tree.topNode.getChildren('Scenario').map((node) => {
    const heading = readHeading(text, node, findings);
    const nodes = listChildren(node.getChild('Body')).filter(({ name }) => STEPS.has(name));
    if (nodes.length > 0 || node.getChild('Body')?.getChild('OpenBrace'))
      findings.push(...checkCreation(heading.range, nodes));
    const names = { actor: createActorReader(text, findings), role, task };
    const steps = nodes.flatMap((each): ScenarioStep[] => {
      const action = each.name === 'Waiting' ? readWait(text, each, findings) : readAction(text, each, names);
      return action ? [{ ...action, range: { from: each.from, to: each.to } }] : [];
    });
    return { node, heading, steps, whole: policy !== undefined && steps.length === nodes.length };
  });

  const errors = locateFindings(text, findings);
  // Past the last error that is listed, nothing is known to be sound.
  const checkedTo = findings.length > LIMITS.diagnostics ? (errors.at(-1)?.from ?? 0) : Infinity;
  const scenarios: Scenario[] = [];
  const unreadable: Heading[] = [];
  const soundStarts = new Set<number>();
  let next = 0;
  for (const { node, heading, steps, whole } of drafts) {
    while ((errors[next]?.from ?? Infinity) < node.from) next++;
    if (whole && node.to <= Math.min(errors[next]?.from ?? Infinity, checkedTo)) {
      scenarios.push({ ...heading, steps });
      soundStarts.add(node.from);
    } else unreadable.push(heading);
  }
  const mentions = listMentions(text, tree);
  const warnings = warnOfActors(mentions.filter(({ scenario }) => soundStarts.has(scenario)));
  const diagnostics = warnings.length > 0 ? locateFindings(text, [...findings, ...warnings]) : errors;
  return { tree, mentions, scenarios, unreadable, diagnostics };
}

function listChildren(parent: SyntaxNode | null): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = parent?.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

function readHeading(text: string, scenario: SyntaxNode, findings: Finding[]): Heading {
  const title = scenario.getChild('Title');
  const { from, to } = title ?? scenario.firstChild ?? scenario;
  const finding = title && checkName(text, title);
  // A scenario's name is a sentence, which may be longer than a role's.
  if (finding && finding.code !== 'limit') findings.push(finding);
  return { name: title ? readName(text.slice(from, to)) : '', range: { from, to } };
}

function checkCreation(title: Range, steps: readonly SyntaxNode[]): Finding[] {
  const [first] = steps;
  const again = 'A scenario is one case, created in its first step. Start a new scenario for another case.';
  const findings = steps
    .filter((step) => step.name === 'Creation' && step !== first)
    .slice(0, LIMITS.diagnostics)
    .map((step) => errorAt(step, 'syntax', again));
  if (first?.name === 'Creation' || first?.name === 'Unfinished') return findings;
  const message = 'A scenario starts by creating its case. Write a step such as `alice creates the case;` first.';
  return [errorAt(first ?? title, 'syntax', message), ...findings.slice(1)];
}

function readWait(text: string, node: SyntaxNode, findings: Finding[]): Action | undefined {
  const [amount, unit] = [readWord(text, node, 'Amount'), readWord(text, node, 'Unit')];
  if (!amount || !unit) return undefined;
  const seconds = Number(amount) * (WAIT_UNITS[unit.replace(/s$/, '')] ?? 0);
  if (seconds > 0 && seconds <= LONGEST_WAIT_WEEKS * UNITS.week) return { kind: 'wait', seconds };
  findings.push(errorAt(node, 'limit', `A wait is from 1 second to ${LONGEST_WAIT_WEEKS} weeks.`));
  return undefined;
}

function readWord(text: string, parent: SyntaxNode, name: string): string | undefined {
  const word = parent.getChild(name);
  return word ? nameKey(text.slice(word.from, word.to)) : undefined;
}

function readAction(text: string, node: SyntaxNode, names: Names): Action | undefined {
  if (node.name === 'Refusal' || node.name === 'Operation') {
    const refused = node.name === 'Refusal';
    const operation = readOperation(refused ? node.getChild('Operation') : node, names);
    const because = REFUSALS.find((each) => each === readWord(text, node, 'Reason'));
    return operation && { kind: 'operate', operation, refused, ...(because && { because }) };
  }
  const actor = names.actor(node.getChild('Caller') ?? node.getChild('Actor'));
  const role = names.role(node.getChild('Role'));
  const task = names.task(node.getChild('Task'));
  const state = STATES.find(([word]) => node.getChild(word))?.[1];
  if (actor === undefined) return undefined;
  if (node.name === 'Creation') return { kind: 'create', actor };
  if (task) return { kind: 'expect-task', actor, task, can: node.getChild('Can') !== null };
  return role && state ? { kind: 'expect-state', actor, role, state } : undefined;
}

function readOperation(node: SyntaxNode | null, names: Names): Operation | undefined {
  if (!node) return undefined;
  const op = OPS.find((each) => node.getChild(VERBS[each].node));
  const verb = op && VERBS[op].node;
  const by = names.actor(node.getChild('Caller'));
  const as = node.getChild('Self') ? SELF : names.role(node.getChild('Role', null, verb));
  const actor = names.actor(node.getChild('Actor'));
  const role = verb && names.role(node.getChild('Role', verb));
  if (!op || !role || by === undefined || as === undefined || actor === undefined) return undefined;
  return { op, by, as, role, actor };
}

/** Within a scenario, an actor keeps its first spelling. */
function createActorReader(text: string, findings: Finding[]): Names['actor'] {
  const spellings = new Map<string, Actor>();
  return (node) => {
    if (!node) return undefined;
    const name = readName(text.slice(node.from, node.to));
    const finding = checkName(text, node, name);
    if (finding) findings.push(finding);
    if (!spellings.has(nameKey(name))) spellings.set(nameKey(name), name);
    return spellings.get(nameKey(name));
  };
}

function createResolver(
  text: string,
  noun: 'role' | 'task',
  all: readonly (Named & { readonly id: number })[] | undefined,
  findings: Finding[],
): Names['role'] {
  const lookUp = createLookUp(all ?? []);
  return (node) => {
    if (!node || node.getChild('Missing')) return undefined;
    const tokens = readNames(text, node);
    const path = tokens.map(({ name }) => name);
    const fault = tokens.map((token) => checkName(text, token, token.name)).find(Boolean);
    if (fault) findings.push(fault);
    if (fault || !all) return undefined;
    const [match, other] = lookUp(path);
    if (match && !other) return match.id;
    // A name that a syntax error cuts short, such as the first word of `Head of Sales`, has that error already.
    if (findings.length <= LIMITS.diagnostics && !isCutShort(node)) {
      findings.push(reportReference(noun, { from: node.from, to: node.to, path }, all, lookUp));
    }
    return undefined;
  };
}

function isCutShort(name: SyntaxNode): boolean {
  const cursor = name.cursor();
  return cursor.next(false) && cursor.name === 'Stray';
}
