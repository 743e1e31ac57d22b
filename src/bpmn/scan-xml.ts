import { SaxesParser, type SaxesTagNS } from 'saxes';
import type { Position } from '../language/diagnostic.ts';
import { ModelError, type ModelProblem } from './model-error.ts';

export const BPMN_NAMESPACE = 'http://www.omg.org/spec/BPMN/20100524/MODEL';

/** Far beyond any real model, and low enough that the readers may recurse. */
const MAX_DEPTH = 200;

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/\/DMN\//, 'a DMN decision model'],
  [/\/CMMN\//, 'a CMMN case model'],
  [/XPDL/i, 'an XPDL package'],
  [/pnml/i, 'a PNML Petri net'],
  [/\bsvg\b/, 'an SVG picture'],
  [/html/i, 'a web page'],
  [/mxfile|mxGraphModel/, 'a draw.io drawing'],
  [/\bXMI\b/, 'an XMI export'],
];

interface XmlVisitor {
  open(tag: SaxesTagNS, at: Position): void;
  text(text: string): void;
  close(): void;
}

/** Walks a BPMN 2.0 document. Throws a ModelError for anything else, for broken XML and for entity definitions. */
export function scanXml(file: string, xml: string, visitor: XmlVisitor): void {
  const start = xml.search(/\S/);
  if (xml[start] !== '<') {
    const cause = start < 0 ? 'The file is empty.' : 'The file is not XML.';
    throw new ModelError({ code: 'not-bpmn', file, message: `${cause} Export the model as BPMN 2.0 XML.` });
  }
  // Blank lines before the declaration are not strictly XML, but pasting leaves them and they mean nothing.
  const skippedLines = xml.slice(0, start).split('\n').length - 1;
  const parser = new SaxesParser({ xmlns: true });
  const line = (): number => parser.line + skippedLines;
  const refuse = (code: ModelProblem['code'], message: string): never => {
    throw new ModelError({ code, file, message, line: line(), column: Math.max(parser.column, 1) });
  };
  let depth = 0;
  let lastClosed = '';
  let at: Position = { line: 1, column: 1 };
  parser.on('error', (error) => refuse('xml', `The XML is broken: ${explain(error.message, lastClosed)}`));
  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    refuse('entity', 'The file defines XML entities, which are never expanded. Remove its <!DOCTYPE …> declaration.');
  });
  parser.on('opentagstart', ({ name }) => {
    // The parser is one character past the name, which is on the next line if that character ends a line.
    at =
      parser.column === 0 ? { line: line() - 1, column: 1 } : { line: line(), column: parser.column - name.length - 1 };
  });
  parser.on('opentag', (tag) => {
    if (depth === 0 && (tag.uri !== BPMN_NAMESPACE || tag.local !== 'definitions')) {
      refuse('not-bpmn', describeOtherXml(tag));
    }
    if (++depth > MAX_DEPTH) refuse('limit', `Elements are nested more than ${MAX_DEPTH} deep.`);
    visitor.open(tag, at);
  });
  parser.on('closetag', (tag) => {
    depth--;
    lastClosed = tag.name;
    visitor.close();
  });
  parser.on('text', visitor.text);
  parser.on('cdata', visitor.text);
  // The parser reads a bare & up to the next semicolon, and would report it there.
  const ampersand = findBareAmpersand(xml);
  parser.write(xml.slice(start, ampersand));
  if (ampersand < xml.length) refuse('xml', 'The XML is broken: a & must be written &amp;.');
  parser.close();
}

/** The offset of the first & that starts no reference, outside comments and the like; else the text's length. */
function findBareAmpersand(xml: string): number {
  const token = /<!--|<!\[CDATA\[|<\?|&(?![#\w.:-]{1,64};)/g;
  for (let match = token.exec(xml); match; match = token.exec(xml)) {
    if (match[0] === '&') return match.index;
    token.lastIndex = xml.indexOf({ '<!--': '-->', '<?': '?>' }[match[0]] ?? ']]>', token.lastIndex);
    if (token.lastIndex < 0) break;
  }
  return xml.length;
}

function explain(parserMessage: string, lastClosed: string): string {
  const cause = parserMessage.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
  if (cause === 'unexpected close tag') return `this closing tag does not match <${lastClosed}>, which is still open.`;
  if (cause.startsWith('unclosed tag: ')) return `the file ends inside <${cause.slice(14)}>. Was it cut short?`;
  if (cause === 'undefined entity') return 'this entity is not one of XML’s. Write the character itself.';
  return `${cause}.`;
}

function describeOtherXml(root: SaxesTagNS): string {
  const format = OTHER_FORMATS.find(([mark]) => mark.test(`${root.uri} ${root.local}`))?.[1];
  if (format) return `The file is ${format}, not a BPMN 2.0 model. Export the process as BPMN 2.0 XML.`;
  const namespace = root.uri ? `the namespace ${JSON.stringify(root.uri.slice(0, 200))}` : 'no namespace';
  return `The file is XML, but not BPMN 2.0: it starts with <${root.local}> in ${namespace}, where a model has <definitions> in "${BPMN_NAMESPACE}".`;
}
