// Where the focus goes when the control that has it is removed or disabled, or its dialog closes.

/** A control, and then each element around it, with its place among the others. */
export type Trail = { element: Element; parent: Element | null; before: Element | null }[];

export const isUsable = (element: Element): boolean =>
  element.checkVisibility() && !element.matches(':disabled, [inert] *');

/** From a menu or a popover it goes on at the button that opened that. */
export function trailOf(element: Element | null): Trail {
  if (!element || element === document.body) return [];
  const { parentElement: parent, previousElementSibling: before } = element;
  if (!element.matches('.popup[aria-labelledby]'))
    return [{ element, parent, before }, ...trailOf(parent)];
  return trailOf(document.getElementById(element.getAttribute('aria-labelledby') ?? ''));
}

/** Only buttons, since a field or a slider would take the keys that are meant for the sound. */
function buttonNear({ parent, before }: Trail[number]): HTMLElement | undefined {
  const buttons = [...(parent?.querySelectorAll('button') ?? [])].filter(isUsable);
  const follows = (button: Element): boolean =>
    !before || before.compareDocumentPosition(button) === Node.DOCUMENT_POSITION_FOLLOWING;
  return (
    buttons.find((button) => button.matches('.primary')) ?? buttons.find(follows) ?? buttons.at(-1)
  );
}

/** Gives the keys to the screen as a whole, which shows that by a ring around its timeline. */
export function focusScreen(): void {
  const main = document.querySelector('main');
  if (!main) return;
  // It can take the focus only meanwhile, or a click anywhere would bring the ring.
  main.tabIndex = -1;
  main.addEventListener('blur', () => main.removeAttribute('tabindex'), { once: true });
  main.focus();
}

/** Focuses the trail's control or, if that is gone, the nearest one. */
export function followTrail(trail: Trail): void {
  for (const [at, place] of trail.entries()) {
    const { element, parent } = place;
    const isControl = at === 0 || element.matches('[aria-haspopup]');
    if (isControl && isUsable(element)) return (element as HTMLElement).focus();
    // A button of another area would be no neighbour.
    if (parent?.matches('main, :has([data-area])')) break;
    const button = buttonNear(place);
    if (button) return button.focus();
  }
  focusScreen();
}
