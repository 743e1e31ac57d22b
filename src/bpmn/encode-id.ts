/** An id, or a reference to one, without its namespace prefix and in the characters that bpmn-moddle accepts. */
export function encodeId(id: string): string {
  const local = id.trim().replace(/^[\w.-]+:/, '');
  return `_${local.replace(/[^\w-]/gu, (character) => `.${character.codePointAt(0)}.`)}`;
}

/** An id for the nth element that has none of its own. `encodeId` never gives one. */
export function inventId(serial: number): string {
  return `_.${serial}`;
}

/** An invented id says nothing of which element this is in another version of the file. */
export function isInvented(id: string): boolean {
  return /^_\.\d+(\.reply)?$/.test(id);
}
