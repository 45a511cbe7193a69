// Keeps the focus somewhere useful and in sight for those who work by keys.
import {
  focusScreen,
  followTrail,
  isUsable,
  type Trail,
  trailOf,
} from '../controls/focus-trail.ts';
import { isTextField } from './text-fields.ts';

const CONTROLS = 'button:enabled, select:enabled, input:enabled:not([type=radio]:not(:checked))';

let tabbing = false;
let lastPress: 'key' | 'pointer' = 'pointer';
let trail: Trail = [];
/** What got the focus in place of a control that went. */
let heir: Element | null = null;

/** Whether the user has chosen the focused control by keys. Space then presses it, and otherwise plays. */
export const isTabbing = (): boolean => tabbing;

const hasPopup = (): boolean =>
  document.querySelector('dialog, [role=dialog], [role=menu]') !== null;

/** The areas are the elements with `data-area`. */
function turnArea(by: 1 | -1): void {
  const controlIn = (area: Element): HTMLElement | undefined =>
    [
      ...area.querySelectorAll<HTMLElement>('button[aria-current=true]'),
      ...area.querySelectorAll<HTMLElement>(CONTROLS),
    ].find((control) => control.checkVisibility());
  const areas = [...document.querySelectorAll('[data-area]')].filter(controlIn);
  const current = document.activeElement?.closest('[data-area]') ?? document.querySelector('main');
  const next = areas.at((areas.indexOf(current as Element) + by) % areas.length);
  tabbing = !next?.matches('main');
  if (next && tabbing) controlIn(next)?.focus();
  else focusScreen();
}

function keepsKeys(target: Element): boolean {
  return isTextField(target) || target.matches('select') || (tabbing && !target.matches('main'));
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || hasPopup()) return;
  if (event.key === 'F6') turnArea(event.shiftKey ? -1 : 1);
  else if (event.key === 'Escape' && keepsKeys(event.target as Element)) {
    tabbing = false;
    focusScreen();
  } else return;
  event.preventDefault();
}

function rescue(): void {
  const [focused, held] = [document.activeElement, trail.at(0)?.element];
  if (lastPress !== 'key' || !held || (focused !== document.body && focused !== held)) return;
  if (isUsable(held)) return;
  followTrail(trail);
  if (document.activeElement !== held) [heir, tabbing] = [document.activeElement, false];
}

/** Call it before `listenForShortcuts`, whose Escape comes second. */
export function keepFocus(): void {
  window.addEventListener('keydown', onKeyDown);
  window.addEventListener(
    'keydown',
    (event) => {
      lastPress = 'key';
      if (event.key === 'Tab') tabbing = true;
      // A held Enter must not go on to press one button after another.
      if (event.key === 'Enter' && event.repeat && event.target === heir) event.preventDefault();
    },
    true,
  );
  window.addEventListener(
    'pointerdown',
    () => {
      [lastPress, tabbing, trail] = ['pointer', false, []];
      document.querySelector<HTMLElement>('main:focus')?.blur();
    },
    true,
  );
  window.addEventListener('focusin', ({ target }) => {
    const element = target as Element;
    trail = trailOf(element);
    // A browser leaves a control that is partly in sight where it is, if it scrolls sideways.
    if (lastPress === 'key' && element.closest('[data-scrolls-across]'))
      element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
  // No event tells that the focused element was removed or disabled.
  let frame = 0;
  new MutationObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(rescue);
  }).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ['disabled', 'inert'],
  });
}
