import { MENUS, type MenuCommand, type MenuEntry } from '../../src-shared/studio/menu.ts';
import type { MenuEntry as ShownEntry } from '../controls/option.ts';
import { theme } from '../design/theme.ts';
import BatchDialog from '../dialogs/BatchDialog.vue';
import { openExport } from '../dialogs/open-export.ts';
import RecordDialog from '../dialogs/RecordDialog.vue';
import SettingsDialog from '../dialogs/SettingsDialog.vue';
import ShortcutsDialog from '../dialogs/ShortcutsDialog.vue';
import { useEditor } from '../editing/editor.ts';
import { usePauses } from '../editing/pauses.ts';
import { chosenPoint } from '../editing/point-commands.ts';
import * as editing from '../editing/range-commands.ts';
import FinishDialog from '../finish/FinishDialog.vue';
import { desktop, studio } from '../host.ts';
import MicrophonesDialog from '../room/MicrophonesDialog.vue';
import { useDialogs } from '../stores/dialogs.ts';
import { beginGesture } from '../stores/gesture.ts';
import { useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useStage } from '../stores/stage.ts';
import { useTransport } from '../stores/transport.ts';
import { useMarkers } from '../timeline/markers.ts';
import type { Timeline } from '../timeline/timeline.ts';
import { formatKeys } from './keys.ts';
import { chooseAndOpen, newProject, renameProject, saveProject } from './project-files.ts';
import { takeTypedText } from './text-fields.ts';

interface Command {
  run: () => unknown;
  enabled?: () => unknown;
  /** Keys that a native menu must not claim, since text fields need them too. */
  keys?: string[];
  repeats?: boolean;
}

const ZOOM_STEP = 1.6;
/** Before these, what is being typed becomes an edit. */
const TAKE_THE_PROJECT = MENUS.File.map((entry): string | undefined => entry?.command);

const hasTracks = (): boolean => useProject().tracks.length > 0;

function onTimeline(keys: string[], run: (timeline: Timeline) => unknown): Command {
  const stage = (): Timeline | undefined => useStage().timeline;
  return { keys, enabled: stage, run: () => run(stage() as Timeline) };
}

const hasRange = (): unknown => useEditor().range;
const hasSound = (): unknown => useEditor().range ?? useEditor().clip;

/** Edits wait while the cuts for pauses are being looked over. */
function edit(keys: string[], run: () => unknown, needs: () => unknown = () => true): Command {
  return { keys, run, enabled: () => useEditor().timeline && !usePauses().isOpen && needs() };
}

const COMMANDS: Record<MenuCommand, Command> = {
  new: { run: newProject },
  open: { run: () => chooseAndOpen('open') },
  openFolder: { run: () => chooseAndOpen('folder') },
  save: { run: () => saveProject(), enabled: hasTracks },
  saveAs: { run: () => saveProject({ askWhere: true }), enabled: hasTracks },
  rename: { run: renameProject, enabled: hasTracks },
  export: { run: () => openExport(), enabled: hasTracks },
  finish: { run: () => useDialogs().show(FinishDialog, { reopen: () => runCommand('finish') }) },
  batch: { run: () => useDialogs().show(BatchDialog) },
  settings: { run: () => useDialogs().show(SettingsDialog) },
  undo: { run: () => studio.call.undo(), enabled: () => useProject().state?.undoLabel },
  redo: {
    run: () => studio.call.redo(),
    enabled: () => useProject().state?.redoLabel,
    keys: ['CmdOrCtrl+Y'],
  },
  cut: edit([], editing.cut, hasSound),
  copy: edit([], editing.copy, hasSound),
  paste: edit([], editing.pasteClipboard, () => useEditor().clipboard),
  delete: edit(['Delete', 'Backspace'], editing.deleteSelection, () => hasSound() ?? chosenPoint()),
  deleteLeavingGap: edit(['Shift+Delete', 'Shift+Backspace'], editing.deleteLeavingGap, hasSound),
  silence: edit([], editing.silence, hasSound),
  crop: edit(['Shift+K'], editing.crop, hasRange),
  split: edit([], editing.split),
  fadeIn: edit(['Shift+I'], () => editing.fade('fadeIn')),
  fadeOut: edit(['Shift+O'], () => editing.fade('fadeOut')),
  roomTone: edit(['Shift+T'], editing.fillWithRoomTone, hasRange),
  shortenPauses: edit(['Shift+P'], () => usePauses().open()),
  separateMicrophones: {
    run: () => useDialogs().show(MicrophonesDialog),
    enabled: () => useProject().project.sources.length > 1 && !usePauses().isOpen,
  },
  insertFiles: edit(['Shift+F'], editing.insertFiles),
  selectAll: onTimeline([], (timeline) => timeline.select(timeline.whole)),
  selectNone: {
    ...onTimeline(['Escape'], (timeline) => {
      timeline.select(undefined);
      useEditor().choice = undefined;
    }),
    enabled: () => useStage().timeline?.selection ?? useEditor().choice,
  },
  addMarker: onTimeline(['Shift+M', 'M'], () => useMarkers().add()),
  zoomIn: {
    ...onTimeline(['+', '=', 'ArrowUp'], (line) => line.zoom(ZOOM_STEP, useTransport().seconds)),
    repeats: true,
  },
  zoomOut: {
    ...onTimeline(['-', 'ArrowDown'], (line) => line.zoom(1 / ZOOM_STEP, useTransport().seconds)),
    repeats: true,
  },
  zoomToSelection: {
    ...onTimeline(['Z'], (timeline) => timeline.show(timeline.selection ?? timeline.view, 0.05)),
    enabled: () => useStage().timeline?.selection,
  },
  zoomToFit: onTimeline(['0'], (timeline) => timeline.show(timeline.whole)),
  toggleTheme: {
    run: () => usePreferences().set('theme', theme.value === 'dark' ? 'light' : 'dark'),
  },
  playPause: {
    keys: ['Space'],
    run: () => useTransport().toggle(),
    enabled: () => useStage().sound,
  },
  goToStart: onTimeline(['Home'], (timeline) => {
    useTransport().seek(0);
    timeline.reveal(0);
  }),
  toggleLoop: onTimeline(['L'], () => (useTransport().looping = !useTransport().looping)),
  record: { keys: ['Shift+R'], run: () => useDialogs().show(RecordDialog) },
  shortcuts: { keys: ['?'], run: () => useDialogs().show(ShortcutsDialog) },
};

const ENTRIES = Object.values(MENUS).flat() as (MenuEntry | null)[];

export interface CommandView {
  label: string;
  keys: string[];
  enabled: boolean;
  repeats: boolean;
}

/** A command as it stands now, for a menu, a button or the help. */
export function viewOf(id: MenuCommand): CommandView {
  const { label, keys } = ENTRIES.find((entry) => entry?.command === id) as MenuEntry;
  const { state } = useProject();
  const undone = id === 'undo' ? state?.undoLabel : id === 'redo' ? state?.redoLabel : null;
  const command = COMMANDS[id];
  return {
    label: undone ? `${label} ${undone}` : label,
    // A browser keeps Ctrl+N for itself.
    keys: [...(keys && (desktop || id !== 'new') ? [keys] : []), ...(command.keys ?? [])],
    enabled: Boolean(command.enabled ? command.enabled() : true),
    repeats: command.repeats ?? false,
  };
}

export function menuEntryOf(id: MenuCommand): ShownEntry {
  const { label, keys, enabled } = viewOf(id);
  return {
    label,
    keys: keys[0] && formatKeys(keys[0]),
    disabled: !enabled,
    run: () => runCommand(id),
  };
}

export async function runCommand(id: MenuCommand): Promise<void> {
  if (!viewOf(id).enabled) return;
  beginGesture();
  if (TAKE_THE_PROJECT.includes(id)) takeTypedText();
  try {
    await COMMANDS[id].run();
  } catch (error) {
    useNotices().report(error);
  }
}
