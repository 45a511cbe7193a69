<script setup lang="ts">
import { Headphones, LoaderCircle, Volume2 } from 'lucide-vue-next';
import { computed, ref, useTemplateRef } from 'vue';
import type { Direction } from '../../src-shared/ambisonics/directions.ts';
import { sentenceStart } from '../controls/option.ts';
import { pointIn } from '../drawing/drag.ts';
import HeatMap from '../drawing/HeatMap.vue';
import type { Span } from '../drawing/scale.ts';
import { useAmbisonicsView } from './ambisonics-view.ts';
import DirectionMark from './DirectionMark.vue';
import { isTurned } from './listening.ts';
import { directionAt, outlineOf, panoramaOf, pointOf } from './panorama.ts';
import type { DirectionMap } from './use-direction-map.ts';
import type { Found } from './use-found.ts';
import type { Take } from './use-take.ts';
import { anglesOf, sideName } from './words.ts';

const props = defineProps<{
  title: string;
  take: Take;
  source: DirectionMap;
  range: Span;
  /** Whether this is the version that plays. */
  heard: boolean;
  /** What to say in place of a map. */
  empty?: string;
  /** Directions to name on it. */
  found?: Found[];
}>();

const SIDES = ['Back', 'Left', 'Front', 'Right', 'Back'];
const GRATICULE = 'M90 0V180M180 0V180M270 0V180M0 45H360M0 90H360M0 135H360';

const view = useAmbisonicsView();
const picture = useTemplateRef('picture');
const pointed = ref<Direction>();
const grid = computed(() => props.source.map && panoramaOf(props.source.map));
const message = computed(
  () => props.empty ?? (props.source.problem && sentenceStart(props.source.problem)),
);
const radiusDeg = computed(() => props.take.settings.widthDeg / 2);

function directionUnder(event: MouseEvent): Direction {
  const frame = picture.value as HTMLElement;
  const { x, y } = pointIn(frame, event);
  return directionAt(x / frame.clientWidth, y / frame.clientHeight);
}

function placeOf(direction: Direction): Record<string, string> {
  const { x, y } = pointOf(direction);
  return { left: `${x / 3.6}%`, top: `${y / 1.8}%` };
}

/** Inside the map even at its edges. Noise goes under its place and sound over, as they may share one. */
function labelPlaceOf(direction: Direction, what: Found['what']): Record<string, string> {
  const { left, top } = placeOf(direction);
  const reach = `${what.length / 2 + 1}ch`;
  return {
    left: `clamp(${reach}, ${left}, 100% - ${reach})`,
    top: `clamp(10px, ${top} ${what === 'Noise' ? '+' : '-'} 9px, 100% - 10px)`,
  };
}
</script>

<template>
  <section :aria-label="`${title} map`" :aria-busy="source.waiting">
    <div ref="picture" class="picture" :class="{ blank: message }">
      <div
        class="sphere layer"
        @pointermove="pointed = directionUnder($event)"
        @pointerleave="pointed = undefined"
        @click="$event.detail < 2 && take.addMark(view.intent, directionUnder($event))"
      >
        <HeatMap
          v-if="grid && !message"
          :label="`${title}: energy by direction`"
          :grid="grid"
          :range="range"
        />
        <svg class="layer" viewBox="0 0 360 180" preserveAspectRatio="none" aria-hidden="true">
          <path class="graticule" :d="GRATICULE" />
          <path
            v-for="mark in take.marks"
            :key="`${mark.intent} ${mark.index}`"
            :class="mark.intent"
            :d="outlineOf(mark, radiusDeg)"
          />
          <path
            v-if="pointed"
            class="proposed"
            :class="view.intent"
            :d="outlineOf(pointed, radiusDeg)"
          />
        </svg>
      </div>
      <h2 class="tag row">
        {{ title }}
        <Volume2 v-if="heard" :size="13" role="img" aria-label="is what plays" />
        <LoaderCircle v-if="source.waiting" class="spin" :size="13" aria-hidden="true" />
      </h2>
      <span v-if="pointed" class="tag pointed numeric">
        {{ sideName(pointed) }} · {{ anglesOf(pointed) }}
      </span>
      <p v-if="message" class="message layer">{{ message }}</p>
      <template v-else>
        <span
          v-for="({ what, direction }, at) in found"
          :key="at"
          class="found"
          :style="labelPlaceOf(direction, what)"
          aria-hidden="true"
        >
          {{ what }}
        </span>
        <span v-if="isTurned(view.head)" class="gaze" :style="placeOf(view.head)"
          ><Headphones :size="13" role="img" aria-label="Where the head faces"
        /></span>
        <DirectionMark
          v-for="mark in take.marks"
          :key="`${mark.intent} ${mark.index}`"
          :style="placeOf(mark)"
          :mark="mark"
          :direction-under="directionUnder"
          @move="take.moveMark(mark, $event)"
          @delete="take.deleteMark(mark)"
        />
      </template>
    </div>
    <div class="sides" aria-hidden="true">
      <span v-for="(side, at) in SIDES" :key="at">{{ side }}</span>
    </div>
  </section>
</template>

<style scoped>
.picture {
  --keep: var(--accent-on-picture);
  --remove: var(--on-picture);
  position: relative;
  width: 100%;
  max-height: 42vh;
  aspect-ratio: 2;
  color: var(--on-picture);
}
.sphere {
  overflow: hidden;
  border-radius: var(--radius);
  background: #000004;
  cursor: crosshair;
}
.blank {
  color: var(--text-faint);
}
.blank .sphere {
  background: var(--well);
  box-shadow: inset 0 0 0 1px var(--line);
}
.blank svg.layer {
  display: none;
}
path {
  fill: none;
  stroke-width: 1.5;
  vector-effect: non-scaling-stroke;
}
.graticule {
  stroke: #ffffff1f;
  stroke-width: 1;
}
path.keep {
  stroke: var(--keep);
}
path.remove {
  stroke: var(--remove);
  stroke-dasharray: 5 4;
}
.proposed {
  opacity: 0.5;
}
.tag {
  position: absolute;
  top: 6px;
  left: 6px;
  gap: 5px;
  padding: 1px 7px;
  border-radius: 4px;
  background: #000000b0;
  font-size: 12px;
  pointer-events: none;
}
.blank .tag {
  background: none;
}
.pointed {
  right: 6px;
  left: auto;
}
.message {
  display: grid;
  place-items: center;
  padding: 0 22%;
  text-align: center;
}
.gaze {
  position: absolute;
  display: flex;
  padding: 3px;
  border-radius: 5px;
  background: #000000b0;
  pointer-events: none;
  translate: -50% -50%;
}
.found {
  position: absolute;
  padding: 0 5px;
  border-radius: 4px;
  background: #000000b0;
  font-size: 11px;
  line-height: 16px;
  pointer-events: none;
  translate: -50% -50%;
}
.sides {
  display: grid;
  grid-template-columns: 1fr 2fr 2fr 2fr 1fr;
  padding-top: 2px;
  color: var(--text-faint);
  font-size: 11px;
  text-align: center;
}
.sides :first-child {
  text-align: left;
}
.sides :last-child {
  text-align: right;
}
</style>
