import type { AudioFile } from '../../audio/audio-file.ts';
import type { LevelCourse } from '../../mix/pauses/level-course.ts';
import type { Holding } from './content.ts';

/** One input, which is one source and one track of the same id. */
export interface Recording {
  id: string;
  /** As it was given. */
  input: string;
  file: AudioFile;
  /** What was done to it, each as the end of a sentence such as "removed 12 clicks". */
  deeds: string[];
}

export interface CleanRecording extends Recording, Holding {
  /** Of its source after its steps, from where its clip starts. */
  course: LevelCourse;
  isMuted?: boolean;
  /** See `Background`. */
  leftUnderDb?: number;
}
