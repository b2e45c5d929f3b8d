'use overloading';
import { For, createSignal } from 'solid-js';

export default function App() {
  const cells: HTMLElement[] = [], rows = [{ element: undefined as HTMLElement | undefined }];
  const [text, setText] = createSignal('');
  return (
    <button ref={rows[0].element} onClick={() => setText(cells.map((cell) => cell.tagName) + rows[0].element!.tagName)}>
      <For each={[0, 1]}>{(i) => <i ref={cells[i]} />}</For>{text()}
    </button>
  );
}
