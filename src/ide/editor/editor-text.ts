/** A text as CodeMirror holds it, with one character for each line end, so that offsets into the two agree. */
export function toEditorText(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
