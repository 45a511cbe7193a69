import { onScopeDispose, shallowReactive } from 'vue';
import { useDialogs } from '../stores/dialogs.ts';
import { useNotices } from '../stores/notices.ts';
import { isTabbing } from './focus.ts';
import { matchesKeys } from './keys.ts';
import { hasTextAtHand, isTextField } from './text-fields.ts';

export interface Shortcut {
  /** Such as `D`, `Shift+ArrowLeft` or `CmdOrCtrl+S`. Of several, the first is the one shown. */
  keys: string | string[];
  label: string;
  run: () => unknown;
  /** Runs again and again while the key is held. */
  repeats?: boolean;
}

/** The shortcuts in force. A later group wins over an earlier one. */
export const shortcutGroups = shallowReactive(new Set<{ title: string; list: Shortcut[] }>());

const STEERING_KEYS = /^(Arrow|Home$|End$|Page)/;
const TEXT_EDITING_KEYS = /^([acvxyz]|Arrow.*|Home|End|Backspace|Delete)$/i;

/** Adds shortcuts, and their lines in the help, for as long as the calling component lives. */
export function useShortcuts(title: string, list: Shortcut[]): void {
  const group = { title, list };
  shortcutGroups.add(group);
  onScopeDispose(() => shortcutGroups.delete(group));
}

function focusKeeps(event: KeyboardEvent): boolean {
  const target = event.target as HTMLElement;
  const commanding = event.ctrlKey || event.metaKey;
  if (isTextField(target)) {
    const settled = target.dataset.settled === 'true';
    if (settled && (event.key === ' ' || (commanding && /^[yz]$/i.test(event.key)))) return false;
    return !commanding || TEXT_EDITING_KEYS.test(event.key);
  }
  if (commanding) return /^c$/i.test(event.key) && hasTextAtHand();
  // What was opened with the pointer may have left the focus on its button.
  if (target.closest('select') || document.querySelector('[role=menu]')) return true;
  if (event.key === 'Escape') return document.querySelector('[role=dialog]') !== null;
  if (event.key === ' ') return isTabbing() && target.matches('button, [type=checkbox]');
  return (
    STEERING_KEYS.test(event.key) && !event.altKey && target.matches('input:not([type=checkbox])')
  );
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || useDialogs().open.length > 0 || focusKeeps(event)) return;
  const shortcut = [...shortcutGroups]
    .flatMap(({ list }) => list)
    .findLast(({ keys }) => [keys].flat().some((one) => matchesKeys(one, event)));
  if (!shortcut) return;
  event.preventDefault();
  if (event.repeat && !shortcut.repeats) return;
  Promise.resolve(shortcut.run()).catch(useNotices().report);
}

export function listenForShortcuts(): void {
  window.addEventListener('keydown', onKeyDown);
  // A closed menu's button has the focus after a choice, and would open again on Space.
  window.addEventListener(
    'keydown',
    (event) => {
      const onTrigger = (event.target as Element).matches('[aria-haspopup][aria-expanded=false]');
      if (isTabbing() || !onTrigger || !/^( |Arrow.*|Home|End)$/.test(event.key)) return;
      event.stopPropagation();
      onKeyDown(event);
    },
    true,
  );
  // Firefox presses a focused button when Space comes up, whatever became of its going down.
  window.addEventListener('keyup', (event) => {
    if (event.key === ' ' && !isTabbing() && useDialogs().open.length === 0) event.preventDefault();
  });
}
