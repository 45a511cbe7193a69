import type { MONO_PARAMETERS } from '../../../src-shared/finish/step-parameters.ts';
import type { ValuesOf } from '../../../src-shared/parameters.ts';
import type { Side } from '../../dsp/fold-down.ts';
import { matrixSound } from '../../dsp/mixing.ts';
import type { Processor } from '../../graph/processor.ts';
import { TASKS } from '../../graph/tasks.ts';
import { runTask } from '../../runtime/threads.ts';

/** Its analysis is the side that `auto` takes alone, if any. */
export const monoProcessor: Processor<ValuesOf<typeof MONO_PARAMETERS>, Side | null> = {
  channelsAfter: () => ({ channels: 1, layout: undefined }),
  reachSeconds: () => ({ before: 0, after: 0 }),
  analysisKey: ({ from }) => String(from === 'auto'),
  async analyse(node, { from }, job) {
    if (from !== 'auto' || node.channels !== 2) return null;
    return (await runTask(TASKS.cancellingSide, { node }, job)) ?? null;
  },
  render(input, settings, onlySide) {
    const { channels } = input;
    const from = settings.from === 'auto' ? (onlySide ?? 'both') : settings.from;
    const side = from === 'left' ? 0 : Math.min(1, channels - 1);
    const gainOf = (channel: number): number =>
      from === 'both' ? 1 / channels : Number(channel === side);
    return matrixSound(input, [Array.from({ length: channels }, (_, channel) => gainOf(channel))]);
  },
};
