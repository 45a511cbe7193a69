export function isTextField(element: unknown): element is HTMLInputElement {
  return element instanceof HTMLInputElement && ['text', 'search'].includes(element.type);
}

/** Whether the clipboard's keys are meant for text. */
export const hasTextAtHand = (): boolean =>
  isTextField(document.activeElement) || getSelection()?.type === 'Range';

/** A field hands over what was typed when it loses the focus. */
function leaveTextField(): void {
  if (isTextField(document.activeElement)) document.activeElement.blur();
}

/** Makes an edit of what is being typed, and stays in its field. */
export function takeTypedText(): void {
  const field = document.activeElement;
  leaveTextField();
  if (isTextField(field)) field.focus();
}

/**
 * A press elsewhere may remove a field with its popover, give it another track, or begin a drag
 * that leaves the focus in it. So the field is left before anything else hears of the press.
 */
export function keepTypedText(): void {
  window.addEventListener(
    'pointerdown',
    ({ target }) => {
      const field = document.activeElement;
      if (!(field?.closest('label') ?? field)?.contains(target as Node)) leaveTextField();
    },
    true,
  );
  window.addEventListener('beforeunload', leaveTextField);
}
