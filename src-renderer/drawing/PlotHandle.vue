<script setup lang="ts">
import { followDrag } from './drag.ts';
import type { PlotFrame } from './plot.ts';
import { clamp } from './scale.ts';
import { formatDb, formatHz } from './units.ts';

const props = defineProps<{
  frame: PlotFrame;
  label: string;
  hz: number;
  db: number;
  colour: string;
  selected?: boolean;
  /** What a screen reader says in place of the handle's frequency and level. */
  valueText?: string;
}>();
const emit = defineEmits<{ move: [hz: number, db: number]; remove: [] }>();

const STEPS_BY_KEY: Record<string, [semitones: number, db: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 0.5],
  ArrowDown: [0, -0.5],
};

function moveTo(across: number, down: number): void {
  const { x, y, width, height } = props.frame;
  emit('move', x.invert(clamp(across, 0, width)), y.invert(clamp(down, 0, height)));
}

function grab(event: PointerEvent): void {
  const [across, down] = [props.frame.x(props.hz), props.frame.y(props.db)];
  followDrag(event, { move: ({ dx, dy }) => moveTo(across + dx, down + dy) });
}

function onKey(event: KeyboardEvent): void {
  if (event.key in STEPS_BY_KEY) {
    const [semitones, db] = STEPS_BY_KEY[event.key].map((n) => n * (event.shiftKey ? 6 : 1));
    moveTo(props.frame.x(props.hz * 2 ** (semitones / 12)), props.frame.y(props.db + db));
  } else if (event.key === 'Delete' || event.key === 'Backspace') emit('remove');
  else return;
  event.preventDefault();
}
</script>

<template>
  <g
    class="handle"
    :class="{ selected }"
    role="slider"
    tabindex="0"
    :aria-label="label"
    :aria-valuenow="Number(db.toFixed(1))"
    :aria-valuetext="valueText ?? `${formatHz(hz)}, ${formatDb(db)}`"
    :style="{ color: colour }"
    :transform="`translate(${frame.x(hz)} ${clamp(frame.y(db), 0, frame.height)})`"
    @pointerdown.left.stop="grab"
    @dblclick.stop="emit('remove')"
    @keydown="onKey"
  >
    <circle class="reach" r="11" />
    <circle class="dot" r="4.5" />
    <slot />
  </g>
</template>

<style scoped>
.handle {
  outline: none;
  cursor: move;
}
.reach {
  fill: currentColor;
  opacity: 0;
}
.dot {
  fill: var(--well);
  stroke: currentColor;
  stroke-width: 2;
}
.handle:is(:hover, .selected) .reach {
  opacity: 0.25;
}
.handle:focus-visible .reach {
  opacity: 1;
  fill-opacity: 0.25;
  stroke: var(--accent);
  stroke-width: 2;
}
.handle:is(:hover, :focus, .selected) .dot {
  fill: currentColor;
}
</style>
