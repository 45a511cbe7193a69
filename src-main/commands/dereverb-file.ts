import { resolveValues } from '../../src-shared/parameters.ts';
import { amountOf, type Reverberation, sparedBy } from '../../src-shared/room/findings.ts';
import { DEREVERB_PARAMETERS, type DereverbSettings } from '../../src-shared/room/parameters.ts';
import type { Passage } from '../../src-shared/room/passages.ts';
import type { FileOptions, FileResult } from '../graph/file-options.ts';
import { stepsNode } from '../graph/node.ts';
import { dereverbProcessor } from '../processors/dereverb/processor.ts';
import { processFile } from './process-file.ts';

export interface DereverbOptions extends FileOptions, Partial<DereverbSettings> {
  /** Also write what was removed, the input minus the result, to this path. */
  residual?: string;
}

export interface DereverbResult extends FileResult {
  /** With the amount that was used. */
  settings: DereverbSettings;
  findings: Reverberation;
  /** The stretches that were left as they are, though the rest was treated. */
  spared: Passage[];
}

/** Reduces the reverberation of the file `input`, into `output`. Rejects with a FileError or a UsageError. */
export function dereverb(
  input: string,
  output: string,
  options: DereverbOptions = {},
): Promise<DereverbResult> {
  const given = resolveValues(DEREVERB_PARAMETERS, options);
  return processFile(input, output, { ...options, analysisShare: 0.2 }, async (source, _, job) => {
    const room = await dereverbProcessor.analyse(source, given, job);
    const steps = [{ engine: 'dereverb', settings: given, analysis: room }];
    const amountPercent = Math.round(100 * amountOf(given, room));
    return {
      node: stepsNode(source, amountOf(given, room) > 0 ? steps : []),
      report: {
        settings: { ...given, amountPercent },
        findings: room,
        spared: amountPercent > 0 ? sparedBy(given, room) : [],
      },
    };
  });
}
