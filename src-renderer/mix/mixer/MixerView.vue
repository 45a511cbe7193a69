<script setup lang="ts">
import { computed } from 'vue';
import { MASTER_ID } from '../../../src-shared/studio/project.ts';
import { heardIn } from '../../../src-shared/studio/routing.ts';
import { useProject } from '../../stores/project.ts';
import { setMasterGain } from '../mix-edits.ts';
import MixerStrip from './MixerStrip.vue';
import StripFader from './StripFader.vue';
import StripFrame from './StripFrame.vue';
import StripSteps from './StripSteps.vue';

const store = useProject();
const master = computed(() => store.project.master);
const heard = computed(() => heardIn(store.project));
const columns = computed(() => store.project.tracks.length + store.project.buses.length);

/** A plain wheel has no other way to reach the strips that are out of sight. */
function scrollAcross({ currentTarget, deltaY, ctrlKey, shiftKey }: WheelEvent): void {
  const mixer = currentTarget as HTMLElement;
  if (!ctrlKey && !shiftKey && mixer.scrollHeight <= mixer.clientHeight) mixer.scrollLeft += deltaY;
}
</script>

<template>
  <div class="mixer" data-area data-scrolls-across @wheel.passive="scrollAcross">
    <ol aria-label="Mixer" :style="{ '--strips': columns }">
      <template v-for="list in ['tracks', 'buses'] as const" :key="list">
        <MixerStrip
          v-for="(strip, index) in store.project[list]"
          :key="strip.id"
          :class="list"
          :strip="strip"
          :index="index"
          :heard="heard.has(strip.id)"
        />
      </template>
      <StripFrame class="master" :strip-id="MASTER_ID" name="Master" colour="var(--text)">
        <StripSteps class="chain" :strip-id="MASTER_ID" name="Master" :steps="master.steps" />
        <StripFader
          :strip-id="MASTER_ID"
          name="Master"
          :automated="master.automation.gainDb.length > 0"
          :model-value="master.gainDb"
          @update:model-value="setMasterGain"
        />
      </StripFrame>
    </ol>
  </div>
</template>

<style scoped>
.mixer {
  --strip-width: 100px;
  flex: 1;
  overflow: auto;
  min-height: 0;
  border-block: 1px solid var(--line);
  scroll-padding-right: var(--strip-width);
}
ol {
  display: grid;
  grid-template-rows: auto auto auto auto 1fr;
  grid-template-columns: repeat(var(--strips), var(--strip-width)) 1fr var(--strip-width);
  row-gap: 4px;
  width: max-content;
  min-width: 100%;
  min-height: 100%;
}
.tracks + .buses {
  box-shadow: -2px 0 var(--line-strong);
}
.master {
  position: sticky;
  right: 0;
  grid-column: -2;
  box-shadow: -2px 0 var(--line-strong);
  scroll-margin-right: calc(-1 * var(--strip-width));
}
.chain {
  grid-row: span 3;
}
</style>
