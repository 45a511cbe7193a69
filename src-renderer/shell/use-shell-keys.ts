import { lengthOf } from '../../src-shared/ranges.ts';
import { CLIPBOARD_COMMANDS, MENUS } from '../../src-shared/studio/menu.ts';
import { desktop } from '../host.ts';
import { useDialogs } from '../stores/dialogs.ts';
import { useStage } from '../stores/stage.ts';
import { useTransport } from '../stores/transport.ts';
import { edgeNear, rangeBetween } from '../timeline/view-range.ts';
import { runCommand, viewOf } from './commands.ts';
import { keepFocus } from './focus.ts';
import { SCREENS } from './screens.ts';
import { listenForShortcuts, type Shortcut, useShortcuts } from './shortcuts.ts';
import { hasTextAtHand, isTextField } from './text-fields.ts';

/** An arrow key moves the playhead by this share of the view. */
const STEP_SHARE = 0.02;

function playheadShortcuts(): Shortcut[] {
  const [stage, transport] = [useStage(), useTransport()];
  const goTo = (seconds: number): void => {
    transport.seek(seconds);
    stage.timeline?.reveal(transport.seconds);
  };
  const viewSeconds = (): number => (stage.timeline ? lengthOf(stage.timeline.view) : 0);
  const step = (share: number) => () => goTo(transport.seconds + share * viewSeconds());
  const extend = (share: number) => () => {
    const { selection } = stage.timeline ?? {};
    const moving = selection && edgeNear(selection, transport.seconds, Infinity);
    const fixed = selection?.[moving === 'endSeconds' ? 'startSeconds' : 'endSeconds'];
    const from = transport.seconds;
    step(share)();
    stage.timeline?.select(rangeBetween(fixed ?? from, transport.seconds));
  };
  const setEdge = (edge: 'startSeconds' | 'endSeconds') => () => {
    const { timeline } = stage;
    timeline?.select({ ...(timeline.selection ?? timeline.whole), [edge]: transport.seconds });
  };
  const held: Shortcut[] = [
    { keys: 'ArrowLeft', label: 'Step back', run: step(-STEP_SHARE) },
    { keys: 'ArrowRight', label: 'Step forward', run: step(STEP_SHARE) },
    { keys: 'PageUp', label: 'Page back', run: step(-1) },
    { keys: 'PageDown', label: 'Page forward', run: step(1) },
    { keys: 'Shift+ArrowLeft', label: 'Select backward', run: extend(-STEP_SHARE) },
    { keys: 'Shift+ArrowRight', label: 'Select forward', run: extend(STEP_SHARE) },
  ];
  return [
    ...held.map((shortcut) => ({ ...shortcut, repeats: true })),
    { keys: 'End', label: 'Go to end', run: () => goTo(stage.timeline?.durationSeconds ?? 0) },
    { keys: 'I', label: 'Start the selection here', run: setEdge('startSeconds') },
    { keys: 'O', label: 'End the selection here', run: setEdge('endSeconds') },
  ];
}

/** The keys that work on every screen, and the desktop's native menus. */
export function useShellKeys(): void {
  const [stage, dialogs] = [useStage(), useDialogs()];
  for (const [title, entries] of Object.entries(MENUS)) {
    const list = entries.flatMap((entry) => {
      if (!entry) return [];
      const { keys, repeats } = viewOf(entry.command);
      const run = (): unknown => runCommand(entry.command);
      return keys.length > 0 ? { keys, repeats, run, label: entry.label.replace('…', '') } : [];
    });
    useShortcuts(title, list);
  }
  useShortcuts('Playhead and selection', playheadShortcuts());
  useShortcuts(
    'Screens',
    SCREENS.map(({ id, label }, index) => ({
      keys: `Alt+${index + 1}`,
      label,
      run: () => (stage.screenId = id),
    })),
  );
  keepFocus();
  listenForShortcuts();

  for (const command of desktop ? CLIPBOARD_COMMANDS : []) {
    document.addEventListener(command, () => {
      if (!hasTextAtHand() && dialogs.open.length === 0) void runCommand(command);
    });
  }
  desktop?.onMenu((command) => {
    const editsText = ['undo', 'redo', 'selectAll'].includes(command);
    if (editsText && isTextField(document.activeElement)) document.execCommand(command);
    else if (dialogs.open.length === 0) void runCommand(command);
  });
}
