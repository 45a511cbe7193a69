import { extname } from 'node:path';
import { formatOfExtension } from '../../../../src-shared/audio-formats.ts';
import { UsageError } from '../../../../src-shared/failures.ts';
import { describeMicrophone, describeRoom } from '../../../../src-shared/room/findings.ts';
import { describePassages } from '../../../../src-shared/room/passages.ts';
import { describeSpeech } from '../../../../src-shared/voice/findings.ts';
import type { VoiceSettings } from '../../../../src-shared/voice/parameters.ts';
import { voice, type VoiceResult } from '../../../commands/voice-file.ts';
import { SILENCE_DB } from '../../../dsp/decibels.ts';
import { runAsOne, runBatch } from '../batch.ts';
import type { BatchFlags } from '../batch-items.ts';
import { isFolder } from '../input-paths.ts';

export type VoiceFlags = BatchFlags & { together?: boolean };

function found({ settings, findings }: Pick<VoiceResult, 'settings' | 'findings'>): string {
  if (settings.force && !findings.hasSpeech) return 'treated it as speech';
  const isWet = findings.hasSpeech && !findings.room.isDry;
  const room = isWet ? `, and ${describeRoom(findings.room).toLowerCase()}` : '';
  const kept =
    findings.hasSpeech && findings.kept.length > 0
      ? `; kept ${describePassages(findings.kept)} (use --force to remove that too)`
      : '';
  return `found ${describeSpeech(findings)}${room}${kept}`;
}

function outcome({ settings, findings, removedLevelDb }: VoiceResult): string {
  if (!findings.hasSpeech && !settings.force) {
    return 'left the sound as it was (use --force if there is speech in it, or else "stillroom denoise")';
  }
  return removedLevelDb > SILENCE_DB
    ? `what was removed lies at ${Math.round(removedLevelDb)} dBFS`
    : 'left it as it was';
}

export async function runVoice(
  inputs: string[],
  flags: VoiceFlags,
  typed: Partial<VoiceSettings>,
): Promise<void> {
  const batch = { label: 'Cleaning', inputs, flags };
  if (!flags.together) {
    return runBatch({
      ...batch,
      work: ({ input, output, residual }, options) =>
        voice(input, output, { ...typed, ...options, residual }),
      describe: (result) => `${found(result)}; ${outcome(result)}`,
    });
  }
  if (formatOfExtension(extname(flags.output)) && !isFolder(flags.output)) {
    throw new UsageError(
      '--together writes a file for each microphone, so -o must name a folder; "stillroom finish --together" makes one programme',
    );
  }
  const { voiceTogether } = await import('../../../commands/voice-together.ts');
  await runAsOne({
    ...batch,
    work: (items, options) => voiceTogether(items, { ...typed, ...options }),
    describe: (result) => `${describeMicrophone(result.microphone)}; ${found(result)}`,
  });
}
