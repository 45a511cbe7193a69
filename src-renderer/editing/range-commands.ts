// What the Edit menu does to the selection, or to the chosen clip or point.
import { copyRange, paste } from '../../src-shared/editing/clipboard.ts';
import { FileTime, pieceNear } from '../../src-shared/editing/file-time.ts';
import { endOf, piecesOf, type Scope, tracksIn } from '../../src-shared/editing/pieces.ts';
import * as edits from '../../src-shared/editing/range-edits.ts';
import { fillWithTone } from '../../src-shared/editing/room-tone.ts';
import { holdsAll } from '../../src-shared/editing/stretches.ts';
import { UsageError } from '../../src-shared/failures.ts';
import { lengthOf, type TimeRange } from '../../src-shared/ranges.ts';
import type { Edit } from '../../src-shared/studio/edits.ts';
import { listed } from '../../src-shared/wording.ts';
import { pickPaths } from '../dialogs/pick-paths.ts';
import { studio } from '../host.ts';
import { useNotices } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { useTransport } from '../stores/transport.ts';
import { changeChosenClip, removeChosenClip } from './clip-commands.ts';
import { useEditor } from './editor.ts';
import { chosenPoint, removeChosenPoint } from './point-commands.ts';

async function apply(label: string, list: Edit[]): Promise<boolean> {
  return list.length > 0 && useProject().edit(label, ...list);
}

/** Restore shows one track, so what a move of its time does to the others has to be said. */
export function tellIfOutOfStep(scope: Scope): void {
  if (useEditor().onMix || holdsAll(scope)) return;
  const message =
    'Only this track has moved. To keep the tracks of one recording in step, undo and choose “All tracks”.';
  useNotices().show({ kind: 'info', message });
}

/** The selection, or else the playhead as a range of no length. */
function target(): TimeRange {
  const editor = useEditor();
  const seconds = editor.playheadSeconds();
  return editor.range ?? { startSeconds: seconds, endSeconds: seconds };
}

export async function deleteSelection(label = 'Delete'): Promise<unknown> {
  const editor = useEditor();
  const { range } = editor;
  if (!range) return chosenPoint() ? removeChosenPoint() : removeChosenClip(label);
  const [scope, heard] = [editor.scope(), editor.playheadSeconds()];
  const list = edits.deleteRanges(scope, [range]);
  editor.select(undefined);
  const applying = apply(label, list);
  const isPast = useTransport().playing && heard > range.endSeconds;
  editor.goTo(isPast ? heard - lengthOf(range) : range.startSeconds);
  if (await applying) tellIfOutOfStep(scope);
}

export function deleteLeavingGap(): Promise<unknown> {
  const { range, scope } = useEditor();
  return range ? apply('Delete', edits.replaceRange(scope(), range)) : removeChosenClip('Delete');
}

export function silence(): Promise<unknown> {
  const { range, scope } = useEditor();
  if (range) return apply('Silence', edits.silenceRange(scope(), range));
  return changeChosenClip('Mute Clip', (piece) => ({ ...piece, mute: !piece.mute }));
}

export async function amplify(byDb: number): Promise<void> {
  const { range, scope } = useEditor();
  if (range) await apply('Change Level', edits.amplifyRange(scope(), range, byDb));
}

export async function crop(): Promise<void> {
  const editor = useEditor();
  if (!(await apply('Crop', edits.cropTo(editor.scope(), target())))) return;
  editor.select(undefined);
  editor.timeline?.show(editor.timeline.whole);
  useTransport().seek(0);
}

export function split(): Promise<unknown> {
  const { startSeconds, endSeconds } = target();
  return apply('Split', edits.splitAt(useEditor().scope(), [startSeconds, endSeconds]));
}

export async function fade(side: 'fadeIn' | 'fadeOut'): Promise<void> {
  const seconds = target()[side === 'fadeIn' ? 'endSeconds' : 'startSeconds'];
  const list = edits.fadeAt(useEditor().scope(), seconds, side);
  if (list.length === 0)
    throw new UsageError('First put the playhead in a clip, where its fade should reach to.');
  await apply(side === 'fadeIn' ? 'Fade In' : 'Fade Out', list);
}

export function copy(): void {
  const editor = useEditor();
  const { range, clip } = editor;
  if (range) editor.clipboard = copyRange(editor.scope(), range);
  else if (clip) {
    const { project, trackId, piece } = clip;
    const tracks = project.tracks.map((track) =>
      track.id === trackId ? { ...track, clips: [piece] } : track,
    );
    editor.clipboard = copyRange(
      { ...editor.scope([trackId]), project: { ...project, tracks, markers: [] } },
      { startSeconds: piece.atSeconds, endSeconds: endOf(piece) },
    );
  }
}

export function cut(): Promise<unknown> {
  copy();
  return deleteSelection('Cut');
}

/** The playhead then stands after what was pasted, so that pasting again repeats it. */
export async function pasteClipboard(): Promise<void> {
  const [editor, { track }, range] = [useEditor(), useProject(), target()];
  const [scope, excerpt] = [editor.scope(), editor.clipboard];
  if (!excerpt || !track || !(await apply('Paste', paste(scope, excerpt, range, track.id)))) return;
  editor.select(undefined);
  editor.goTo(range.startSeconds + excerpt.seconds);
  if (excerpt.tracks.length === 1) tellIfOutOfStep(scope);
}

export async function insertFiles(): Promise<void> {
  const [editor, { track }] = [useEditor(), useProject()];
  const [scope, seconds] = [editor.scope(), editor.playheadSeconds()];
  const paths = await pickPaths({ kind: 'audio', title: 'Insert a file at the playhead' });
  if (!track || paths.length === 0) return;
  await studio.call.insertFiles(paths, { trackId: track.id, trackIds: scope.trackIds, seconds });
  editor.select(undefined);
  tellIfOutOfStep(scope);
}

/** Each track is filled from the file that sounds in the middle of the selection, or nearest to it. */
export async function fillWithRoomTone(): Promise<void> {
  const [editor, range] = [useEditor(), target()];
  const fillings = await Promise.all(
    tracksIn(editor.scope()).map(async (track) => {
      const pieces = piecesOf(track, editor.secondsOf);
      const like = pieceNear(pieces, range.startSeconds + lengthOf(range) / 2);
      if (!like) return [];
      const time = new FileTime(pieces.filter(({ source }) => source === like.source));
      const near = time.toFile(range.startSeconds);
      const instead = time.rangeInFile(range) ?? { startSeconds: near, endSeconds: near + 0.01 };
      return { track, like, tone: await studio.call.findRoomTone(like.source, instead) };
    }),
  );
  const list = fillings
    .flat()
    .flatMap(({ track, like, tone }) =>
      tone.length > 0 ? fillWithTone(editor.scope([track.id]), like, tone, range) : [],
    );
  const without = fillings
    .flat()
    .flatMap(({ track, tone }) => (tone.length > 0 ? [] : `“${track.name}”`));
  await apply('Fill with Room Tone', list);
  if (without.length === 0) return;
  const names = listed(without);
  const message = `There is no room tone to take from ${names}, where the selection stays as it was. That needs a quiet moment outside the selection which is not dead silence.`;
  useNotices().show({ kind: 'warning', message });
}
