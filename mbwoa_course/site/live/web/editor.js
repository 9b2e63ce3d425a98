// CodeMirror, set up for a few lines of Python. Tab is left to the browser.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

window.mbwoaEditor = (parent, doc, label, onchange, run) => {
  const runKeys = ["Mod-Enter", "Ctrl-Enter", "Shift-Enter"].map((key) => ({ key, run: () => (run(), true) }));
  const view = new EditorView({
    parent,
    doc,
    extensions: [
      [pythonLanguage, syntaxHighlighting(classHighlighter), indentUnit.of("    "), indentOnInput()],
      [lineNumbers(), bracketMatching(), history(), EditorView.lineWrapping],
      keymap.of([...runKeys, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of((update) => update.docChanged && onchange(update.state.doc.toString())),
    ],
  });
  return {
    set: (insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
    // It selects the gap that is to be filled, or else goes where the reader clicked.
    focus(clicked) {
      const text = view.state.doc.toString();
      const gap = text.match(/\.\.\. +# write your code here/);
      const at = gap?.index ?? (clicked && view.posAtCoords(clicked)) ?? text.length;
      view.dispatch({ selection: { anchor: at, head: at + (gap?.[0].length ?? 0) } });
      view.focus();
    },
  };
};
