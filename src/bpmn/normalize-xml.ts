import { BpmnModdle } from 'bpmn-moddle';
import type { SaxesTagNS } from 'saxes';
import type { Position } from '../language/diagnostic.ts';
import { escapeXml } from '../net/escape-xml.ts';
import { encodeId, inventId } from './encode-id.ts';
import type { ImportNote } from './import-note.ts';
import { MAX_TASKS } from './model.ts';
import { ModelError } from './model-error.ts';
import { BPMN_NAMESPACE, scanXml } from './scan-xml.ts';

const PREFIXES: ReadonlyMap<string, string> = new Map([
  [BPMN_NAMESPACE, 'bpmn'],
  ['http://www.omg.org/spec/BPMN/20100524/DI', 'bpmndi'],
  ['http://www.omg.org/spec/DD/20100524/DC', 'dc'],
  ['http://www.omg.org/spec/DD/20100524/DI', 'di'],
]);
const DECLARATIONS = [...PREFIXES].map(([uri, prefix]) => ` xmlns:${prefix}="${uri}"`).join('');

const KNOWN = listKnownNames();

/** Attributes and elements whose value is the id of another element. */
const REFERENCE = /Refs?$|^(bpmnElement|default|incoming|outgoing|source|target)$/;
const ACTIVITY = /^(task|\w+Task|callActivity|(call|sub)Choreography)$/;
const PROSE = /^(documentation|text|expression|formalExpression|conditionExpression)$/;
const UNUSED_ELEMENT = /^(extension|extensionElements|BPMNLabelStyle|import|relationship)$/;
const UNUSED_IN_DIAGRAM = /^(id|labelStyle|sourceElement|targetElement)$/;
const COORDINATES: ReadonlyMap<string, readonly string[]> = new Map([
  ['Bounds', ['x', 'y', 'width', 'height']],
  ['waypoint', ['x', 'y']],
]);

/**
 * Camunda 7, Flowable and Activiti write the first five on the element; Camunda 8 in its extension elements.
 * The last two may lead to another file, and bpmn-moddle drops a reference that does.
 */
const KEPT_ATTRIBUTES = [
  'candidateGroups',
  'candidateUsers',
  'assignee',
  'processId',
  'initiator',
  'calledChoreographyRef',
  'innerParticipantRef',
] as const;
const ENGINE_ELEMENT = /^(assignmentDefinition|calledElement)$/;

/** What the file says of an element, beyond what bpmn-moddle reads. */
export interface Source extends Partial<Record<(typeof KEPT_ATTRIBUTES)[number], string>> {
  readonly id?: string;
  readonly at?: Position;
}

export interface NormalXml {
  readonly xml: string;
  /** By each element's id in `xml`. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly notes: readonly ImportNote[];
}

interface OpenElement {
  /** Undefined for an element that is not written. */
  readonly name: string | undefined;
  readonly local: string;
  readonly source: Source | undefined;
  text: string;
}

/**
 * The model as plain, regular BPMN. bpmn-moddle drops an element whose id is repeated, starts with a digit or is not
 * ASCII, and misreads padded or prefixed references, `name = "…"` and characters above U+FFFF. Exporters write them all.
 */
export function normalizeXml(file: string, original: string): NormalXml {
  const output: string[] = [];
  const stack: OpenElement[] = [];
  const sources = new Map<string, Source>();
  const notes: ImportNote[] = [];
  let serial = 0;
  let activities = 0;

  function claimId(tag: SaxesTagNS, at: Position, source: Source): string {
    let id = source.id ? encodeId(source.id) : undefined;
    if (id && sources.has(id)) {
      const message = `The <${tag.local}> on line ${at.line} repeats an id. It is read, but references to that id lead to the first.`;
      notes.push({ code: 'unreadable', file, at, message });
      id = undefined;
    }
    id ??= inventId(++serial);
    sources.set(id, source);
    return id;
  }

  function open(tag: SaxesTagNS, at: Position): void {
    const parent = stack.at(-1);
    const prefix = PREFIXES.get(tag.uri);
    const element = { name: undefined, local: tag.local, source: undefined, text: '' };
    if (parent && (!parent.name || !prefix || UNUSED_ELEMENT.test(tag.local))) {
      if (ENGINE_ELEMENT.test(tag.local)) keepAttributes(tag, stack.at(-2)?.source);
      stack.push(element);
    } else if (!KNOWN.elements.has(tag.local.toLowerCase())) {
      notes.push({
        code: 'unreadable',
        file,
        at,
        message: `<${tag.local}> on line ${at.line} is not a BPMN 2.0 element.`,
      });
      stack.push(element);
    } else {
      if (ACTIVITY.test(tag.local) && ++activities > MAX_TASKS) {
        const message = `The file has over ${MAX_TASKS.toLocaleString('en')} tasks, far more than a policy can hold. Export a part of it.`;
        throw new ModelError({ code: 'limit', file, message, ...at });
      }
      const name = `${prefix}:${tag.local}`;
      const source = prefix === 'bpmn' && !REFERENCE.test(tag.local) ? { id: tag.attributes.id?.value, at } : undefined;
      keepAttributes(tag, source);
      const id = source || tag.local === 'BPMNDiagram' ? ` id="${claimId(tag, at, source ?? {})}"` : '';
      output.push(`<${name}${parent ? '' : DECLARATIONS}${id}${writeAttributes(tag)}>`);
      stack.push({ ...element, name, source });
    }
  }

  function text(chunk: string): void {
    // Markup inside documentation is dropped, and its words are kept.
    const holder = stack.findLast((element) => element.name);
    if (holder && (REFERENCE.test(holder.local) || PROSE.test(holder.local))) holder.text += chunk;
  }

  function close(): void {
    const element = stack.pop();
    if (!element?.name) return;
    output.push(
      `${REFERENCE.test(element.local) ? encodeId(element.text) : escapeXml(element.text)}</${element.name}>`,
    );
  }

  scanXml(file, original, { open, text, close });
  return { xml: output.join(''), sources, notes };
}

function keepAttributes(tag: SaxesTagNS, source: Source | undefined): void {
  if (!source) return;
  for (const { local, value } of Object.values(tag.attributes)) {
    const name = KEPT_ATTRIBUTES.find((each) => each === local);
    if (name) source[name] = value;
  }
}

function writeAttributes(tag: SaxesTagNS): string {
  const coordinates = COORDINATES.get(tag.local);
  if (coordinates) return coordinates.map((name) => ` ${name}="${readNumber(tag.attributes[name]?.value)}"`).join('');
  let written = '';
  for (const { uri, local, value } of Object.values(tag.attributes)) {
    if (uri || !KNOWN.attributes.has(local) || UNUSED_IN_DIAGRAM.test(local)) continue;
    if (!REFERENCE.test(local)) written += ` ${local}="${escapeXml(value)}"`;
    else if (value.trim()) written += ` ${local}="${encodeId(value)}"`;
  }
  return written;
}

/** Some exporters write numbers as their locale does. One that is missing must not make the whole drawing NaN. */
function readNumber(text = ''): number {
  const number = Number(text.replace(',', '.'));
  return Number.isFinite(number) ? number : 0;
}

/** The names that the metamodel has for elements, in lower case, and for attributes. */
function listKnownNames(): { elements: Set<string>; attributes: Set<string> } {
  const types = new BpmnModdle().getPackages().flatMap((each) => each.types ?? []);
  const properties = types.flatMap((type) => type.properties ?? []);
  const local = ({ name }: { readonly name: string }): string => name.replace(/^\w+:/, '');
  return {
    elements: new Set([...types, ...properties].map((each) => local(each).toLowerCase())),
    attributes: new Set(properties.filter((property) => property.isAttr).map(local)),
  };
}
