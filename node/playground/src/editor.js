// A CodeMirror editor, as the page uses it.
import { javascript } from '@codemirror/lang-javascript';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, Prec } from '@codemirror/state';
import { oneDark } from '@codemirror/theme-one-dark';
import { keymap } from '@codemirror/view';
import { EditorView, basicSetup } from 'codemirror';

/** @import { Problem } from './types.js' */

export class Editor {
  #view;

  /**
   * @param {HTMLElement} parent
   * @param {string} label
   * @param {{ onChange(): void, onRun(): void }} [listeners] Without them, the text cannot be edited.
   */
  constructor(parent, label, listeners) {
    const editing = listeners
      ? [
          EditorView.updateListener.of(({ docChanged }) => docChanged && listeners.onChange()),
          Prec.highest(keymap.of([{ key: 'Mod-Enter', run: () => (listeners.onRun(), true) }])),
        ]
      : EditorState.readOnly.of(true);
    this.#view = new EditorView({
      parent,
      extensions: [
        basicSetup,
        oneDark,
        javascript({ typescript: true }),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        editing,
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  set text(text) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  /** Underlines the word or the character at which each problem starts. @param {Problem[]} problems */
  mark(problems) {
    const { state } = this.#view;
    const diagnostics = problems.map((problem) => {
      const from = this.#offsetOf(problem);
      const to = Math.max(state.wordAt(from)?.to ?? 0, Math.min(from + 1, state.doc.lineAt(from).to));
      return { from, to, severity: problem.severity, message: problem.message };
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  /** @param {Problem} problem */
  goTo(problem) {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(problem) }, scrollIntoView: true });
    this.#view.focus();
  }

  /** @param {Problem} problem */
  #offsetOf({ line, column }) {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }
}
