import { consume, isLocked } from '../../dom/user-events.ts';
import { pickerOf } from './inputs.ts';

/** Makes the whole tag a drop zone. It has `data-mv-dragover` while files are over it. */
export function acceptDrops(tag: HTMLElement, take: (files: File[]) => void): void {
  const onDrag = (event: DragEvent) => {
    const { dataTransfer, type } = event;
    const picker = pickerOf(tag);
    if (!picker || !dataTransfer?.types.includes('Files')) return;
    // A drop that nobody takes makes the browser leave the page for the file.
    consume(event);
    const isOpen = !isLocked(picker);
    dataTransfer.dropEffect = isOpen ? 'copy' : 'none';
    tag.toggleAttribute('data-mv-dragover', isOpen && (type === 'dragenter' || type === 'dragover'));
    if (type === 'drop' && isOpen && dataTransfer.files.length > 0) take([...dataTransfer.files]);
  };
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
    tag.addEventListener(type, onDrag);
  }
}
