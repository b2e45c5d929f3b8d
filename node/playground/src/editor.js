// A CodeMirror editor, as the page uses it.
import { javascript } from '@codemirror/lang-javascript';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { oneDark } from '@codemirror/theme-one-dark';
import { EditorView, basicSetup } from 'codemirror';

/** @import { Place, Problem } from './types.js' */

export class Editor {
  #view;
  #extensions;

  /**
   * @param {HTMLElement} parent
   * @param {string} label
   * @param {() => void} [onChange] Without it, the text cannot be edited.
   */
  constructor(parent, label, onChange) {
    this.#extensions = [
      basicSetup,
      oneDark,
      javascript({ typescript: true }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      onChange
        ? EditorView.updateListener.of(({ docChanged }) => docChanged && onChange())
        : EditorState.readOnly.of(true),
    ];
    this.#view = new EditorView({ parent, extensions: this.#extensions });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Starts afresh with a text. This is no edit, so Ctrl+Z cannot take it back. @param {string} text */
  open(text) {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Replaces only the lines that differ, so that the view stays where it is scrolled to. @param {string} text */
  update(text) {
    const { doc } = this.#view.state;
    const lines = text.split('\n');
    const changes = lines.slice(0, doc.lines).flatMap((insert, index) => {
      const { from, to, text: old } = doc.line(index + 1);
      return insert === old ? [] : [{ from, to, insert }];
    });
    const end = doc.line(Math.min(lines.length, doc.lines)).to;
    changes.push({ from: end, to: doc.length, insert: ['', ...lines.slice(doc.lines)].join('\n') });
    this.#view.dispatch({ changes });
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

  /** Scrolls the editor, but not the page around it, until a place is in view. @param {Place} place */
  reveal(place) {
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(this.#offsetOf(place));
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight)
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  /** @param {Place} place */
  goTo(place) {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(place) }, scrollIntoView: true });
    this.#view.focus();
  }

  /** @param {Place} place */
  #offsetOf({ line, column }) {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }
}
