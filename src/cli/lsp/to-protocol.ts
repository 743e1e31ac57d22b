import * as lsp from 'vscode-languageserver';
import type { Description } from '../../language/assist/describe-at.ts';
import type { Finding, TextEdit } from '../../language/diagnostic.ts';
import type { Range } from '../../language/policy.ts';
import { listTokens, TOKEN_TYPES } from '../../service/list-tokens.ts';
import type { Completion, Suggestion, TextSymbol } from '../../service/text-service.ts';
import type { ServedFile } from './find-project.ts';

/** A finding, a problem, or a note of the server's own. */
export interface Report extends Pick<Finding, 'from' | 'to' | 'message' | 'related'> {
  readonly severity: Finding['severity'] | 'note';
  readonly code: string;
}

const SEVERITIES: Record<Report['severity'], lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  note: lsp.DiagnosticSeverity.Information,
};

const SUGGESTION_KINDS: Record<Suggestion['kind'], lsp.CompletionItemKind> = {
  role: lsp.CompletionItemKind.Class,
  scope: lsp.CompletionItemKind.Module,
  task: lsp.CompletionItemKind.Function,
  actor: lsp.CompletionItemKind.Variable,
  keyword: lsp.CompletionItemKind.Keyword,
  statement: lsp.CompletionItemKind.Snippet,
};

const SYMBOL_KINDS: Record<TextSymbol['kind'], lsp.SymbolKind> = {
  role: lsp.SymbolKind.Class,
  task: lsp.SymbolKind.Function,
  assertion: lsp.SymbolKind.Boolean,
  scenario: lsp.SymbolKind.Method,
};

const BLANK = /#\{([^}]*)\}/g;

export function toRange({ lines }: ServedFile, { from, to }: Range): lsp.Range {
  return { start: lines.positionAt(from), end: lines.positionAt(to) };
}

export function toLocation(file: ServedFile, range: Range): lsp.Location {
  return { uri: file.lines.uri, range: toRange(file, range) };
}

export function toEdits(file: ServedFile, edits: readonly TextEdit[]): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: toRange(file, edit), newText: edit.insert.replaceAll('\n', file.lineEnd) }));
}

export function toDiagnostic(file: ServedFile, report: Report): lsp.Diagnostic {
  const { severity, code, message, related } = report;
  return {
    range: toRange(file, report),
    severity: SEVERITIES[severity],
    source: 'rolebind',
    code,
    message,
    ...(related && { relatedInformation: [{ location: toLocation(file, related), message: related.message }] }),
  };
}

export function toSymbol(file: ServedFile, symbol: TextSymbol): lsp.DocumentSymbol {
  const range = toRange(file, symbol);
  return { name: symbol.label, kind: SYMBOL_KINDS[symbol.kind], range, selectionRange: range };
}

export function toCompletions(file: ServedFile, completion: Completion, hasSnippets: boolean): lsp.CompletionItem[] {
  const range = toRange(file, completion);
  return completion.suggestions.map(({ kind, text, label = text, detail }, index) => {
    const isTemplate = kind === 'statement';
    let blanks = 0;
    const fill = (_: string, name: string): string => (hasSnippets ? `\${${++blanks}:${name}}` : name);
    return {
      label,
      detail,
      kind: SUGGESTION_KINDS[kind],
      sortText: String(index).padStart(5, '0'),
      textEdit: { range, newText: isTemplate ? text.replace(BLANK, fill) : text },
      insertTextFormat: isTemplate && hasSnippets ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    };
  });
}

export function toHover(file: ServedFile, description: Description, hasMarkdown: boolean): lsp.Hover {
  // A name may hold anything, and must not turn into a link or a picture.
  const plain = (text: string): string => (hasMarkdown ? text.replace(/[\\`*_[\]<>&#|~$:@]/g, '\\$&') : text);
  const strong = (text: string): string => (hasMarkdown ? `**${plain(text)}**` : text);
  const { title, summary, facts } = description;
  const list = facts.map(({ label, lines }) => `- ${strong(label)}: ${plain(lines.join('; '))}`).join('\n');
  const value = [title && strong(title), plain(summary), list].filter(Boolean).join('\n\n');
  return { range: toRange(file, description), contents: { kind: hasMarkdown ? 'markdown' : 'plaintext', value } };
}

export function toSemanticTokens({ service, lines }: ServedFile): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { from, to, type } of listTokens(service)) {
    const { line, character } = lines.positionAt(from);
    // Few editors take a token of several lines, as a comment may be.
    for (const [index, { length }] of service.text.slice(from, to).split('\n').entries()) {
      if (length > 0) builder.push(line + index, index === 0 ? character : 0, length, TOKEN_TYPES.indexOf(type), 0);
    }
  }
  return { data: builder.build().data };
}
