<script setup lang="ts">
import { Check, ChevronDown, CircleOff, ScanSearch, WandSparkles } from 'lucide-vue-next';
import { computed } from 'vue';
import type { ChainStep } from '../../../src-shared/studio/project.ts';
import { counted } from '../../../src-shared/wording.ts';
import AppButton from '../../controls/AppButton.vue';
import InlineNotice from '../../controls/InlineNotice.vue';
import { sentenceStart } from '../../controls/option.ts';
import { useAttempt } from '../../controls/use-attempt.ts';
import JobLine from '../../shell/JobLine.vue';
import { useShortcuts } from '../../shell/shortcuts.ts';
import { useProject } from '../../stores/project.ts';
import type { ShownTrack } from '../../stores/shown-track.ts';
import { bypassStep } from '../chain.ts';
import { useAssistant } from './assistant.ts';
import MarkStepper from './MarkStepper.vue';

const props = defineProps<{ track: ShownTrack }>();

const [project, assistant, attempt] = [useProject(), useAssistant(), useAttempt()];
const advice = computed(() => assistant.adviceFor(props.track));
const pending = computed(() => assistant.pending(props.track));
const job = computed(() =>
  project.jobs.find(({ kind, trackId }) => kind === 'diagnose' && trackId === props.track.id),
);
const summary = computed(() =>
  sentenceStart(advice.value?.proposals.map(({ words }) => words).join(', ') || 'no faults found'),
);

/** Each proposal with the step of the chain that answers it: one that is on, if any is. */
const rows = computed(() =>
  (advice.value?.proposals ?? []).map((proposal) => {
    const steps = props.track.source.steps.filter(({ engine }) => engine === proposal.engine);
    const step: ChainStep | undefined = steps.find(({ bypassed }) => !bypassed) ?? steps.at(0);
    return { ...proposal, step, ...(step?.bypassed && { detail: 'its step is bypassed' }) };
  }),
);

function examine(): void {
  if (advice.value) advice.value.open = true;
  else if (!attempt.busy) void attempt.run(() => assistant.examine(props.track));
}

useShortcuts('Repair', [{ keys: 'F', label: 'Find faults', run: examine }]);
</script>

<template>
  <section class="assistant card" aria-label="Repair assistant">
    <div v-if="!advice" class="start stack">
      <JobLine v-if="job" :job="job" />
      <div v-else class="row">
        <p class="two-lines grow">
          <strong>Repair assistant</strong>
          <span class="hint truncate">Clipping, clicks, hum, noise</span>
        </p>
        <AppButton :icon="ScanSearch" :busy="attempt.busy" title="Find faults (F)" @click="examine"
          >Find faults</AppButton
        >
      </div>
      <InlineNotice v-if="attempt.problem">{{ attempt.problem }}</InlineNotice>
    </div>
    <template v-else>
      <button
        type="button"
        class="head row"
        :aria-expanded="advice.open"
        :title="summary"
        @click="advice.open = !advice.open"
      >
        <ScanSearch :size="16" aria-hidden="true" />
        <strong v-if="advice.open" class="grow">Repair assistant</strong>
        <span v-else class="summary grow">{{ summary }}</span>
        <ChevronDown class="chevron" :size="14" aria-hidden="true" />
      </button>
      <div v-if="advice.open" class="body stack">
        <ul v-if="advice.proposals.length > 0" aria-label="Faults found">
          <li v-for="{ engine, words, detail, step } in rows" :key="engine" class="row">
            <label class="row grow">
              <CircleOff v-if="step?.bypassed" class="hint" :size="15" aria-hidden="true" />
              <Check v-else-if="step" class="done" :size="15" aria-label="In the chain" />
              <input v-else v-model="advice.chosen[engine]" type="checkbox" />
              <span class="two-lines grow" :title="`${sentenceStart(words)}: ${detail}`">
                <span class="truncate"
                  >{{ sentenceStart(words) }}<i class="key" :class="engine"
                /></span>
                <span class="hint truncate">{{ sentenceStart(detail) }}</span>
              </span>
            </label>
            <AppButton v-if="step?.bypassed" kind="quiet" @click="bypassStep(track, step, false)"
              >Turn on</AppButton
            >
            <MarkStepper v-else-if="engine === 'declip' || engine === 'declick'" :engine="engine" />
          </li>
        </ul>
        <p v-else class="hint">
          No clipping, clicks, hum or noise found. For anything else, paint over it on the
          spectrogram (B).
        </p>
        <AppButton
          v-if="pending.length > 0"
          kind="primary"
          :icon="WandSparkles"
          @click="assistant.apply(track)"
        >
          Mend with {{ counted(pending.length, 'step') }}
        </AppButton>
      </div>
    </template>
  </section>
</template>

<style scoped>
.assistant {
  flex: none;
}
.start {
  justify-content: center;
  min-height: 54px;
  padding: 8px 10px 8px 12px;
}
.head {
  width: 100%;
  min-height: 38px;
  padding: 6px 12px;
  border-radius: var(--radius-large);
  text-align: left;
}
.summary {
  font-size: 12px;
  line-height: 1.35;
}
.key {
  display: inline-block;
  width: 9px;
  height: 8px;
  margin-left: 7px;
}
.key.declip {
  width: 7px;
  border-radius: 1.5px;
  background: var(--danger);
}
.key.declick {
  background: var(--warning);
  clip-path: polygon(50% 0, 100% 100%, 0 100%);
}
.head svg {
  color: var(--text-faint);
}
.head[aria-expanded='false'] {
  color: var(--text-soft);
}
.head[aria-expanded='false'] .chevron {
  rotate: -90deg;
}
.body {
  padding: 0 12px 12px;
}
li {
  gap: 2px;
  padding: 5px 0;
  border-top: 1px solid var(--line);
}
label {
  gap: 9px;
}
input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 0;
}
.done {
  color: var(--accent);
}
</style>
