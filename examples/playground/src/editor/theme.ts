import { EditorView } from "@codemirror/view";

const COLOURED = ["class", "function", "string", "number", "keyword", "constant"];

export const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "13.5px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.65" },
  ".cm-content": { padding: "12px 0", caretColor: "var(--text)" },
  ".cm-gutters": { border: "none", background: "var(--panel)", color: "var(--muted)", padding: "0 6px" },
  "&.cm-focused .cm-gutters": { boxShadow: "inset 2px 0 var(--accent)" },
  ".cm-tooltip, .cm-panels": {
    border: "1px solid var(--line)",
    borderRadius: "6px",
    background: "var(--raised)",
    color: "var(--text)",
  },
  ".cm-tooltip": { maxWidth: "min(560px, 90vw)", boxShadow: "0 6px 20px #0003" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", maxWidth: "min(460px, 88vw)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip-autocomplete ul li[aria-selected], .cm-panel.cm-panel-lint ul [aria-selected]": {
    background: "var(--selection)",
    color: "inherit",
  },
  ".cm-completionDetail": { margin: 0, color: "var(--muted)", fontStyle: "normal" },
  ".cm-diagnosticAction": { background: "var(--accent)", color: "var(--panel)" },
  // CodeMirror's own squiggles are images in data URLs, which the page's policy forbids.
  ".cm-lintRange": {
    backgroundImage: "none !important",
    textDecoration: "underline wavy var(--fault)",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },
  ".cm-lintRange-warning": { textDecorationColor: "var(--function)" },
  ".cm-lintRange-hint": { textDecoration: "none", opacity: "0.6" },
  ".placeholder": { borderRadius: "3px", background: "var(--selection)" },
  ".hover": { padding: "6px 10px", whiteSpace: "pre-wrap" },
  ".hover code": { fontFamily: "var(--mono)" },
  ".hover p": { margin: 0, color: "var(--muted)" },
  ".is-comment": { color: "var(--muted)", fontStyle: "italic" },
  ".is-variable": { fontWeight: "600" },
  ...Object.fromEntries(COLOURED.map((kind) => [`.is-${kind}`, { color: `var(--${kind})` }])),
});
