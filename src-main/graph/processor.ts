import type { Channels } from '../../src-shared/channel-layout.ts';
import type { Job } from '../../src-shared/job.ts';
import type { FrameRange } from '../../src-shared/ranges.ts';
import type { Sound } from '../dsp/sound.ts';
import type { Reach, SoundNode, Step } from './node.ts';

/** The sounds that a step is given beside its main input. Each keeps its own rate and length. */
export type NamedInputs = Readonly<Partial<Record<string, Sound>>>;

/** What `inputsOf` gives. */
export type OwnInputs = Readonly<Record<string, SoundNode>>;

/** An analysis can be cloned between threads, and is made again at will. */
interface Analyser<Settings, Analysis, Findings> {
  /** Equal for two settings that can share one analysis of a sound. */
  analysisKey(settings: Settings): string;
  analyse(input: SoundNode, settings: Settings, job: Job, inputs?: OwnInputs): Promise<Analysis>;
  /** What the analysis found, in the whole sound or a range, as JSON for people to see. */
  findings(settings: Settings, analysis: Analysis, range?: FrameRange): Findings;
}

/**
 * A step that turns one sound into another of the same length. Settings are JSON, checked by
 * their schema in `src-shared/catalogue.ts`, and are what projects and presets store.
 */
export interface Processor<
  Settings = unknown,
  Analysis = unknown,
  Findings = unknown,
> extends Partial<Analyser<Settings, Analysis, Findings>> {
  /** The channels and layout of the result, if they are not the input's. */
  channelsAfter?(input: Channels, settings: Settings): Channels;
  /** The named inputs that it takes from files in its settings. Throws if one is of no use. */
  inputsOf?(settings: Settings, open: (path: string) => Promise<SoundNode>): Promise<OwnInputs>;
  /**
   * How its result can be shared among the parts of a sum, such as stems. A `ridden` one is given
   * the sum as `whole`, and does to its input what it would do to that.
   */
  splits?: Step['splits'];
  /** Only a step that says this is fast enough to run after the faders in playback. */
  reachSeconds?(settings: Settings, inputs?: OwnInputs): Reach;
  /** How long it rings on. Its input must be lengthened by this, or the end is cut off. */
  tailSeconds?(settings: Settings, inputs?: OwnInputs): number;
  /** How long its input must be made, with silence, for all of the result to fit. */
  framesNeeded?(frames: number, settings: Settings): number;
  /** The main output. Returns at once; the work happens as the result is read. */
  render(input: Sound, settings: Settings, analysis: Analysis, inputs?: NamedInputs): Sound;
  /** Other sounds that it makes, of the same length, by the names that a step asks for. */
  outputs?: Readonly<Record<string, Processor<Settings, Analysis>['render']>>;
}

/** One that studies its input before it renders. */
export type AnalysingProcessor<Settings, Analysis, Findings> = Processor<
  Settings,
  Analysis,
  Findings
> &
  Analyser<Settings, Analysis, Findings>;
