<script setup lang="ts">
import { computed, onBeforeUnmount, useTemplateRef, watch, watchPostEffect } from 'vue';
import WaveSurfer from 'wavesurfer.js';
import { lengthOf, type TimeRange } from '../../src-shared/ranges.ts';
import type { SoundRef } from '../../src-shared/studio/sound-ref.ts';
import { putPixels } from '../drawing/put-pixels.ts';
import { linearScale } from '../drawing/scale.ts';
import { themeColour } from '../drawing/use-canvas.ts';
import { useSize } from '../drawing/use-size.ts';
import { useDescription } from './use-description.ts';
import { usePeaks } from './use-peaks.ts';
import { laneTriples, paintColumns, paintSamples, type WaveColours } from './waveform-paint.ts';
import { rangeOfWindow, WINDOW_VIEWS, windowFor } from './waveform-window.ts';

const {
  sound,
  view,
  lanes = undefined,
  gain = 1,
  colour = undefined,
} = defineProps<{
  sound: SoundRef;
  /** In the sound's own time. It may reach past either end. */
  view: TimeRange;
  /** The channels of each lane, from the top. By default all share one lane. */
  lanes?: number[][];
  /** Magnifies the picture. */
  gain?: number;
  /** `#rrggbb` or a token such as `--wave-ghost`. The accent by default. */
  colour?: string;
}>();
const emit = defineEmits<{ peak: [highest: number] }>();

/** wavesurfer cuts a wider picture into several canvases. */
const WIDEST_PIXELS = 7900;
/** A picture that is stretched further than this, while the next is awaited, tells nothing. */
const MOST_STRETCH = 64;

const size = useSize(useTemplateRef('box'));
const container = useTemplateRef('container');
const description = useDescription(() => sound);
const peaks = usePeaks(() => {
  const described = description.value;
  const pixels = Math.round(size.width * Math.min(2, devicePixelRatio));
  if (described && pixels > 0)
    return { described, window: windowFor(view, described.rate, pixels) };
});
const laneList = computed(() => JSON.stringify(lanes ?? null));
const drawnPixels = computed(() => Math.min(WIDEST_PIXELS, Math.round(size.width * WINDOW_VIEWS)));
const placement = computed(() => {
  if (!peaks.value) return undefined;
  const drawn = rangeOfWindow(peaks.value.window, peaks.value.rate);
  const x = linearScale([view.startSeconds, view.endSeconds], [0, size.width]);
  const stretch = (x(drawn.endSeconds) - x(drawn.startSeconds)) / drawnPixels.value;
  const left = Math.round(x(drawn.startSeconds));
  return stretch > MOST_STRETCH ? 'scaleX(0)' : `translateX(${left}px) scaleX(${stretch})`;
});
let paint: (context: CanvasRenderingContext2D, triples: ArrayLike<number>) => void;
let surfer: WaveSurfer | undefined;

function colours(): WaveColours {
  if (!colour) return { peak: themeColour('--wave'), body: themeColour('--wave-body') };
  return colour.startsWith('--')
    ? { peak: themeColour(colour) }
    : { peak: `${colour}99`, body: colour };
}

watchPostEffect(() => {
  const drawn = peaks.value;
  if (!container.value || !drawn || size.height < 1) return;
  const all = drawn.max.map((_, channel) => channel);
  const shown = ((JSON.parse(laneList.value) as number[][] | null) ?? [all]).map((lane) =>
    all.length === 1 ? all : lane.filter((channel) => channel < all.length),
  );
  const chosen = colours();
  paint = (context, triples) => {
    if (drawn.window.framesPerColumn === 1)
      return paintSamples(context, triples, chosen.body ?? chosen.peak);
    putPixels(context, (pixels) => paintColumns(pixels, context.canvas, triples, chosen));
  };
  container.value.style.width = `${drawnPixels.value}px`;
  surfer ??= WaveSurfer.create({
    container: container.value,
    interact: false,
    cursorWidth: 0,
    renderFunction: ([triples], context) => paint(context, triples),
  });
  const height = Math.max(1, Math.floor(size.height / shown.length));
  if (surfer.options.height !== height || surfer.options.splitChannels?.length !== shown.length) {
    surfer.setOptions({ height, splitChannels: shown.map(() => ({})) });
  }
  // wavesurfer makes new canvases each time, and would leave the old ones' pixels to the collector.
  for (const canvas of surfer.getWrapper().querySelectorAll('canvas')) canvas.width = 0;
  // Only `load` draws new peaks: `setOptions` takes them, but draws the old ones again.
  const triples = shown.map((lane) => laneTriples(drawn, lane, gain));
  void surfer.load('', triples, lengthOf(rangeOfWindow(drawn.window, drawn.rate)));
});

watch(
  () => peaks.value,
  (drawn) => {
    const highest = (plane: Float32Array): number =>
      plane.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (drawn) emit('peak', Math.max(0, ...[...drawn.min, ...drawn.max].map(highest)));
  },
);

onBeforeUnmount(() => surfer?.destroy());
</script>

<template>
  <div
    ref="box"
    class="waveform layer"
    data-picture="waveform"
    :aria-busy="!peaks.value || peaks.waiting || description.waiting"
  >
    <div ref="container" class="drawn" inert :style="{ transform: placement }" />
  </div>
</template>

<style scoped>
.waveform {
  overflow: hidden;
  pointer-events: none;
}
.drawn {
  height: 100%;
  transform-origin: left;
  will-change: transform;
}
</style>
