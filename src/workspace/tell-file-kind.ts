export type FileKind = 'policy' | 'scenarios' | 'project' | 'model';

/** What a file's name says that it is, if anything. */
export function tellKindByName(fileName: string): FileKind | undefined {
  if (/\.bpmn\d*(\.xml)?$/i.test(fileName)) return 'model';
  if (/\.json$/i.test(fileName)) return 'project';
  if (/\.scenarios?$/i.test(fileName)) return 'scenarios';
  return /\.policy$/i.test(fileName) ? 'policy' : undefined;
}

/** What a text looks like. A model or a project shows in its first ASCII characters. */
export function tellKindByText(text: string): FileKind {
  if (/^\s*<(?!<)/.test(text)) return 'model';
  // A policy may begin with a brace and a quoted name too, but no colon follows it.
  if (/^\s*\{\s*"[^"]*"\s*:/.test(text)) return 'project';
  return /^[ \t]*scenario\s[^{};]{1,300}\{/im.test(text) ? 'scenarios' : 'policy';
}
