import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--syntax-keyword)' },
  { tag: [tags.className, tags.typeName], color: 'var(--syntax-role)', fontWeight: '550' },
  { tag: [tags.namespace, tags.number, tags.bool], color: 'var(--syntax-scope)' },
  { tag: tags.string, color: 'var(--syntax-string)' },
  { tag: tags.comment, color: 'var(--syntax-comment)' },
  { tag: tags.punctuation, color: 'var(--text-muted)' },
]);

const tint = (token: string, percent: number): string => `color-mix(in srgb, var(${token}) ${percent}%, transparent)`;

const text = EditorView.theme({
  '&': { flex: '1', minHeight: '0', background: 'var(--surface)', color: 'var(--text)', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', fontVariantLigatures: 'none', lineHeight: '1.7' },
  '.cm-content': { padding: '10px 0' },
  '.cm-line': { padding: '0 12px 0 6px' },
  '.cm-lineWrapping .cm-line': { paddingLeft: 'calc(6px + 4ch)', textIndent: '-4ch' },
  '.cm-line *': { textIndent: '0' },
  '.cm-cursor': { borderLeft: '2px solid var(--accent-text)' },
  '.cm-placeholder': { color: 'var(--text-muted)', fontStyle: 'italic' },
  '.cm-specialChar': { color: 'var(--danger)' },
  '.cm-gutters': { border: '0', background: 'var(--surface)', color: 'var(--syntax-comment)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', padding: '0 6px 0 8px' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLine': { background: tint('--accent', 4) },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent-text)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: tint('--accent', 22),
  },
  '&.cm-focused .cm-matchingBracket': { background: 'none', outline: '1px solid var(--border-strong)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'var(--danger-soft)' },
  '.cm-searchMatch': { borderRadius: '2px', background: tint('--warning', 14) },
  '.cm-searchMatch, .cm-searchMatch *': { color: 'var(--text)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--warning)' },
  '.cm-snippetField': { borderRadius: '2px', background: tint('--accent', 12) },
  '.cm-lintRange': { paddingBottom: '0', textDecorationSkipInk: 'none', textUnderlineOffset: '4px' },
  '.cm-lintRange-error': { backgroundImage: 'none', textDecoration: 'underline wavy var(--danger) 1px' },
  '.cm-lintRange-warning': { backgroundImage: 'none', textDecoration: 'underline dotted var(--warning) 2px' },
  '.cm-lintPoint:after': { borderBottomColor: 'var(--danger)' },
});

const control = {
  height: '28px',
  margin: '0',
  padding: '0 8px',
  border: '1px solid var(--border-strong)',
  borderRadius: '6px',
  background: 'var(--surface)',
  fontSize: '12.5px',
};

const panels = EditorView.theme({
  '.cm-panels': { zIndex: '1', background: 'var(--surface-sunken)', color: 'var(--text)' },
  '.cm-panels-top': { borderBottom: '1px solid var(--border)' },
  '.cm-panels-bottom': { borderTop: '1px solid var(--border)' },
  '.cm-textfield': { ...control, width: '140px' },
  '.cm-button': { ...control, cursor: 'pointer', '&:active': { background: 'var(--surface-hover)' } },
  '.cm-panel.cm-search': {
    padding: '6px 32px 2px 10px',
    '& input, & button, & label': { margin: '0 4px 4px 0' },
    '& label': { display: 'inline-flex', alignItems: 'center', verticalAlign: 'middle', fontSize: '12px' },
    '& label input': { margin: '0 4px' },
    '& [name=close]': { top: '6px', width: '24px', height: '28px', fontSize: '18px', cursor: 'pointer' },
  },
});

const tooltips = EditorView.theme({
  '.cm-tooltip': {
    border: '1px solid var(--border-strong)',
    borderRadius: 'var(--radius)',
    background: 'var(--surface)',
    boxShadow: 'var(--shadow-floating)',
  },
  '.cm-tooltip-hover': { maxWidth: 'min(460px, 94vw)', overflow: 'auto' },
  '@media (pointer: coarse)': {
    '.cm-tooltip-hover::before': { content: '"✕"', float: 'right', padding: '8px 12px', color: 'var(--text-muted)' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li::after': { display: 'none' },
  },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--border)' },
  '.cm-diagnostic': { margin: '0', padding: '8px 12px' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--danger)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warning)' },
  '.cm-diagnosticText': { display: 'block' },
  '.cm-diagnosticAction': { ...control, margin: '6px 6px 0 0', color: 'var(--accent-text)', fontWeight: '500' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    maxHeight: '17em',
    padding: '4px',
    fontFamily: 'var(--font-mono)',
    '& > li': { display: 'flex', gap: '24px', padding: '4px 8px', borderRadius: '5px', lineHeight: '1.4' },
    '&:not(:has([aria-selected])) > li:first-child::after': { content: '"Tab"', color: 'var(--text-muted)' },
    '& > li[aria-selected]': { background: 'var(--accent-soft)', color: 'var(--accent-text)' },
  },
  '.cm-completionMatchedText': { fontWeight: '700', textDecoration: 'none' },
  '.cm-completionDetail': { marginLeft: 'auto', color: 'var(--text-muted)', font: '12px / 1.5 var(--font)' },
});

/** Every colour is a design token, so the theme follows the page's. */
export const editorTheme: Extension = [text, panels, tooltips, syntaxHighlighting(colours)];
