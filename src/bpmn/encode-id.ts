/** An id, or a reference to one, without its namespace prefix and in the characters that bpmn-moddle accepts. */
export function encodeId(id: string): string {
  const local = id.trim().replace(/^[\w.-]+:/, '');
  return `_${local.replace(/[^\w-]/gu, (character) => `.${character.codePointAt(0)}.`)}`;
}
