import { createRequire } from 'node:module';
import type * as TagLibWasm from 'taglib-wasm';
import { packagePath } from '../../dsp/package-root.ts';
import { readFileSync } from '../disk.ts';
import { isTechnical, type Fields, type Picture, pictureTypeOf, type TagSet } from './tag-set.ts';

// The build puts taglib-wasm's browser form in dist/taglib, since its Node form needs Node 22. That
// form holds a whole file in memory, so it is given a stand-in: a small file that is only the tag.

export type StandIn = TagLibWasm.AudioFile;

interface Loaded {
  library: TagLibWasm.TagLib;
  /** TagLib's names, by those that its wrapper gives to some of them. */
  names: Map<string, string>;
}

let loaded: Promise<Loaded> | undefined;

async function load(): Promise<Loaded> {
  const pathOf = (name: string): string => packagePath('dist', 'taglib', name);
  const importTagLib = createRequire(import.meta.url)(pathOf('import.cjs'));
  const { TagLib, PROPERTIES }: typeof TagLibWasm = await importTagLib();
  return {
    library: await TagLib.initialize({ wasmBinary: readFileSync(pathOf('taglib-web.wasm')) }),
    names: new Map(Object.entries(PROPERTIES).map(([name, { key }]) => [name, key])),
  };
}

/** Starts to load it, for work that has time to spare now. A failure is met where it is used. */
export function prepareTagLib(): void {
  (loaded ??= load()).catch(() => {});
}

export async function withStandIn<Result>(
  bytes: Buffer,
  work: (file: StandIn, fields: Fields) => Result,
): Promise<Result> {
  const { library, names } = await (loaded ??= load());
  try {
    const file = await library.open(bytes);
    const entries = Object.entries(file.properties())
      .concat([['LYRICS', file.getLyrics().map(({ text }) => text)]])
      .map(([name, values = []]) => [names.get(name) ?? name, values.filter(Boolean)] as const);
    const kept = entries.filter(([name, { length }]) => length > 0 && !isTechnical(name));
    const result = work(file, Object.fromEntries(kept));
    file.dispose();
    return result;
  } catch (error) {
    // Its memory cannot be trusted after a failure.
    loaded = undefined;
    throw error;
  }
}

export function picturesOf(file: StandIn): Picture[] {
  return file.getPictures().filter(({ data }) => data.length > 0);
}

export function readStandIn(bytes: Buffer): Promise<TagSet> {
  return withStandIn(bytes, (file, fields) => ({ fields, pictures: picturesOf(file) }));
}

function withTrueType(picture: Picture): TagLibWasm.Picture {
  const mimeType = pictureTypeOf(picture.data) ?? picture.mimeType;
  return { ...picture, mimeType } as TagLibWasm.Picture;
}

/** The stand-in with just these fields and pictures, as `finish` leaves it. */
export function editStandIn(
  bytes: Buffer,
  { fields, pictures }: TagSet,
  finish?: (file: StandIn) => void,
): Promise<Buffer> {
  return withStandIn(bytes, (file) => {
    file.setProperties(fields);
    file.setPictures(pictures.map(withTrueType));
    finish?.(file);
    if (!file.save()) throw new Error('TagLib refused them');
    return Buffer.from(file.getFileBuffer());
  });
}
