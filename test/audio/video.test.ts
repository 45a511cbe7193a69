import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type TestContext } from 'vitest';
import { convert } from '../../src-main/hosts/library/index.ts';
import { ffprobe } from '../support/ffprobe.ts';
import { writeFloatWav } from '../support/float-wav.ts';
import { pictureInput, writeVideo } from '../support/pictures.ts';
import { needsProgram, temporaryFolder } from '../support/surroundings.ts';
import { ffmpeg, load, planesOf, save } from './support.ts';

const RATE = 48_000;
const CLAP = Float32Array.from(
  { length: RATE },
  (_, n) => 0.5 * Math.exp(-(((n - RATE / 2) / 8) ** 2)),
);

function studio(context: TestContext) {
  needsProgram(context, 'ffmpeg');
  const folder = temporaryFolder();
  const at = (name: string) => join(folder, name);
  return { folder, at, clap: writeFloatWav(at('clap.wav'), [CLAP], RATE) };
}

/** When each sound track claps, in ms after the first picture, as a player would have it. */
function clapsMs(path: string, { packetsOf, streams }: ReturnType<typeof ffprobe>) {
  const picture = Math.min(...packetsOf(0).map(({ pts_time }) => Number(pts_time)));
  const byStamps = `aresample=${RATE}:async=1:min_hard_comp=0.0001:first_pts=0`;
  return streams.flatMap(({ codec_type }, index) => {
    if (codec_type !== 'audio') return [];
    const [samples] = planesOf(
      ffmpeg('-copyts', '-i', path, '-map', `0:${index}`, '-af', byStamps, '-f', 'f32le', '-'),
      1,
    );
    const loudest = samples.reduce((best, value, n) => (value > samples[best] ? n : best), 0);
    return 1000 * (loudest / RATE - picture);
  });
}

const STAMPED = '-c:v mpeg4 -c:s mov_text -timecode 10:00:00:05';

test.for([
  ['mp4', `${STAMPED} -c:a aac`, 'aac'],
  ['mov', `${STAMPED} -c:a pcm_s16le`, 'pcm_s16le'],
  ['mkv', '-c:v mpeg4 -c:a aac -c:s srt', 'flac'],
  ['webm', '-c:v libvpx -c:a libopus', 'opus'],
])(
  '%s keeps all but the one sound, which stays in sync',
  async ([kind, codecs, codec], context) => {
    const { at, clap } = studio(context);
    writeFileSync(at('a.srt'), '1\n00:00:00,100 --> 00:00:00,300\nHello\n');
    const inputs = [
      ...pictureInput(1.3),
      '-i',
      clap,
      '-itsoffset',
      0.3,
      '-i',
      clap,
      '-i',
      at('a.srt'),
    ];
    const maps = '-map 0 -map 1 -map 2 -map 3 -metadata title=Film -metadata:s:2 language=fra';
    const [input, output] = [at(`in.${kind}`), at(`out.${kind}`)];
    ffmpeg(...inputs, ...`${maps} ${codecs}`.split(' '), input);
    const { warnings } = await convert(input, output, { track: 2, tags: { comment: '-y; a=b' } });
    expect(warnings).toEqual([]);

    const [before, after] = [input, output].map(ffprobe);
    const outline = ({ streams, packetsOf }: typeof before) =>
      streams.map(({ codec_type, tags, disposition }, index) => ({
        ...{ codec_type, disposition, language: tags?.language, timecode: tags?.timecode },
        // MP4 fills the gaps between subtitles with empty ones, of two bytes.
        packets: packetsOf(index).flatMap(({ size, data_hash }) =>
          index === 2 || size === '2' ? [] : data_hash,
        ),
      }));
    expect(outline(after)).toEqual(outline(before));
    expect(after.streams[2].codec_name).toBe(codec);
    expect(after.tags).toMatchObject({ title: 'Film', comment: '-y; a=b' });
    const [wanted, got] = [clapsMs(input, before), clapsMs(output, after)];
    expect(wanted[1] - wanted[0]).toBeCloseTo(300, -1);
    got.forEach((ms, track) => expect(Math.abs(ms - wanted[track])).toBeLessThan(1));
  },
);

test("a broadcast stream's clock, which starts late, is moved with its sound", async (context) => {
  const { at, clap } = studio(context);
  ffmpeg(...pictureInput(1), '-i', clap, '-c:a', 'ac3', at('in.ts'));
  await convert(at('in.ts'), at('out.mov'));
  const [wanted, got] = ['in.ts', 'out.mov'].map((name) => clapsMs(at(name), ffprobe(at(name)))[0]);
  expect(Math.abs(got - wanted)).toBeLessThan(1);
});

test.for([1.004, 0.996])(
  "sound whose clock runs at %d of the picture's stays in sync",
  async (pace, context) => {
    const { at } = studio(context);
    const late = new Float32Array(20 * 8000);
    late.set([0.2, 0.5, 0.2], 19 * 8000);
    const sound = ['-i', writeFloatWav(at('late.wav'), [late], 8000), '-c:a', 'pcm_s16le'];
    const drift = ['-af', `asetnsamples=160,asetpts=PTS*${pace}`];
    ffmpeg('-f', 'lavfi', '-i', 'color=s=16x16:r=1:d=20', ...sound, ...drift, at('in.mkv'));
    expect((await convert(at('in.mkv'), at('out.mov'))).warnings).toEqual([]);
    await convert(at('in.mkv'), at('other.mov'), { rate: 11_025 });
    const [got] = clapsMs(at('out.mov'), ffprobe(at('out.mov')));
    expect(Math.abs(got - 19_000 * pace)).toBeLessThan(10);
  },
);

test('sound that was cut, or a picture that the format cannot hold, is refused', async (context) => {
  const { folder, at, clap } = studio(context);
  const input = writeVideo(at('in.mov'), clap, 1);
  await expect(convert(input, at('out.webm'))).rejects.toThrow('cannot hold the picture (mpeg4)');
  const like = await load(input);
  const rest = [CLAP.subarray(RATE / 4)];
  await expect(save(at('out.mov'), rest, { like })).rejects.toThrow('is 0.25 s shorter');
  await expect(save(at('out.mov'), [CLAP.subarray(2)], { like })).rejects.toThrow('shorter');
  await expect(save(at('out.mov'), rest, { like, startFrame: RATE / 4 })).rejects.toThrow(
    'first 0.25 s',
  );
  expect(readdirSync(folder)).toEqual(['clap.wav', 'in.mov']);
});

test("a video's name still takes a sound alone, in the format given", async (context) => {
  const { at, clap } = studio(context);
  const { warnings } = await convert(clap, at('out.mp4'), { format: 'alac' });
  expect(warnings).toEqual([expect.stringContaining('holds only sound')]);
  expect(ffprobe(at('out.mp4')).streams).toMatchObject([{ codec_name: 'alac' }]);
});
