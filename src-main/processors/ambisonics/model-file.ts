// The models of an hour at third order take 660 MB, so they lie in a temporary file that every
// thread can read. It holds each section in turn: its summary, then the model of each band.
import { tmpdir } from 'node:os';
import { readFully, writeFully } from '../../audio/byte-ranges.ts';
import { closeSync, openSync } from '../../audio/disk.ts';
import { whileReading, whileWriting } from '../../audio/file-failures.ts';
import { checkRoom } from '../../audio/pending-file.ts';
import { makeTemporaryFile, removeWith } from '../../audio/temporary-files.ts';
import type { Scratch } from '../../dsp/heap.ts';
import { type BandModel, blankModel, modelLength } from './diagonalise.ts';
import { type FieldSummary, SUMMARY_OCTAVES } from './summarise-field.ts';

export interface ModelFile {
  path: string;
  sections: number;
  bands: number;
  channels: number;
}

/** All that is known of one section, as views of `values`. */
export interface SectionModel {
  values: Float32Array;
  summary: FieldSummary;
  bands: BandModel[];
}

const shownPath = (): string => `the noise model in ${tmpdir()}`;
const summaryLength = (channels: number): number => (2 * SUMMARY_OCTAVES + 1) * channels ** 2 + 2;
const sectionLength = ({ bands, channels }: Omit<ModelFile, 'path'>): number =>
  summaryLength(channels) + bands * modelLength(channels);

/** The file goes when the object that is returned is collected, or the process ends. */
export function makeModelFile(size: Omit<ModelFile, 'path'>): ModelFile {
  checkRoom(shownPath(), tmpdir(), 4 * size.sections * sectionLength(size));
  const path = whileWriting(shownPath(), () => makeTemporaryFile(tmpdir(), 0o600));
  const file = { ...size, path };
  removeWith(file);
  return file;
}

function viewsOf(values: Float32Array, channels: number, bands: number): SectionModel {
  let at = 0;
  const take = (length: number): Float32Array => values.subarray(at, (at += length));
  const [whole, noise] = [0, 1].map(() =>
    Array.from({ length: SUMMARY_OCTAVES }, () => take(channels ** 2)),
  );
  const summary = {
    whole,
    noise,
    arrivals: take(channels ** 2),
    leaps: take(1),
    keptTones: take(1),
  };
  const bandModel = (): BandModel => blankModel(channels, take(modelLength(channels)));
  return { values, summary, bands: Array.from({ length: bands }, bandModel) };
}

function transfer(file: ModelFile, section: number, values: Float32Array, writes: boolean): void {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const position = 4 * section * sectionLength(file);
  (writes ? whileWriting : whileReading)(shownPath(), () => {
    const fd = openSync(file.path, writes ? 'r+' : 'r');
    try {
      (writes ? writeFully : readFully)(fd, bytes, bytes.length, position);
    } finally {
      closeSync(fd);
    }
  });
}

export function blankSection(file: ModelFile, scratch: Scratch): SectionModel {
  return viewsOf(scratch.floats(sectionLength(file)), file.channels, file.bands);
}

export function writeSection(file: ModelFile, section: number, { values }: SectionModel): void {
  transfer(file, section, values, true);
}

export function readBandModels(file: ModelFile, section: number, scratch: Scratch): BandModel[] {
  const { values, bands } = blankSection(file, scratch);
  transfer(file, section, values, false);
  return bands;
}

/** The mean over the sections from `first` up to `end`; all zeros if there is no file. */
export function meanSummary(
  file: ModelFile | undefined,
  channels: number,
  first = 0,
  end = file?.sections ?? 0,
): FieldSummary {
  const [mean, own] = [0, 1].map(() => new Float32Array(summaryLength(channels)));
  for (let section = first; file && section < end; section++) {
    transfer(file, section, own, false);
    for (let at = 0; at < own.length; at++) mean[at] += own[at] / (end - first);
  }
  return viewsOf(mean, channels, 0).summary;
}
