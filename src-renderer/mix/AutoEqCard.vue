<script setup lang="ts">
import { Settings2, Sparkles } from 'lucide-vue-next';
import { computed } from 'vue';
import { UNMASK_PARAMETERS } from '../../src-shared/unmask/parameters.ts';
import { percentText } from '../../src-shared/unmask/words.ts';
import AppButton from '../controls/AppButton.vue';
import IconButton from '../controls/IconButton.vue';
import InlineNotice from '../controls/InlineNotice.vue';
import ParameterList from '../controls/ParameterList.vue';
import PopoverPanel from '../controls/PopoverPanel.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { useAttempt } from '../controls/use-attempt.ts';
import { studio } from '../host.ts';
import JobLine from '../shell/JobLine.vue';
import { useShortcuts } from '../shell/shortcuts.ts';
import { useDialogs } from '../stores/dialogs.ts';
import { useProject } from '../stores/project.ts';
import EqListDialog from './EqListDialog.vue';
import { useMixView } from './mix-view.ts';
import { removeAutoEq, setSong } from './mix-edits.ts';

defineProps<{ freedShare: number | null }>();

const METHODS = [
  { value: 'dynamic', label: 'Dynamic', help: 'Cuts a band only while it buries something' },
  { value: 'static', label: 'Static', help: 'Fixed bands that you can drag' },
] as const;

const [store, view] = [useProject(), useMixView()];
const attempt = useAttempt(() => store.project);
const job = computed(() => store.jobs.find(({ kind }) => kind === 'auto-eq'));
const hasRun = computed(() => view.song.basis !== null);

async function run(): Promise<void> {
  if (attempt.busy) return;
  await attempt.run(() => studio.call.autoEq());
  view.chosenVersion = 'result';
}

function change(id: string, value: unknown): void {
  setSong(`Change ${UNMASK_PARAMETERS[id as keyof typeof UNMASK_PARAMETERS].label}`, {
    [id]: value,
  });
}

async function showList(): Promise<void> {
  await useDialogs().show(EqListDialog, { text: await studio.call.eqList() });
}

useShortcuts('Mix', [{ keys: 'A', label: 'Auto-EQ', run }]);
defineExpose({ run });
</script>

<template>
  <section class="auto card stack" aria-label="Auto-EQ">
    <div class="row">
      <AppButton
        class="grow"
        :kind="view.isStale ? 'primary' : 'plain'"
        :icon="Sparkles"
        :busy="attempt.busy"
        title="Cuts each track where it buries another (A)"
        @click="run"
      >
        {{ view.isStale ? 'Update Auto-EQ' : 'Auto-EQ' }}
      </AppButton>
      <SegmentedControl
        label="Method"
        :options="METHODS"
        :model-value="view.song.method"
        @update:model-value="change('method', $event)"
      />
      <PopoverPanel title="EQ options">
        <template #trigger><IconButton :icon="Settings2" label="EQ options" /></template>
        <ParameterList
          :table="UNMASK_PARAMETERS"
          :values="view.song"
          :only="['phase', 'makeup']"
          @change="change"
        />
        <div class="row">
          <AppButton class="grow" :disabled="!view.anyEq" @click="showList"
            >List the settings…</AppButton
          >
          <AppButton class="grow" :disabled="!hasRun" @click="removeAutoEq"
            >Remove Auto-EQ</AppButton
          >
        </div>
      </PopoverPanel>
    </div>
    <ParameterList
      :table="UNMASK_PARAMETERS"
      :values="view.song"
      :only="['depthDb']"
      @change="change"
    />
    <div class="outcome">
      <JobLine v-if="job" :job="job" />
      <InlineNotice v-else-if="attempt.problem">{{ attempt.problem }}</InlineNotice>
      <p v-else-if="freedShare !== null && view.anyEq" class="row" role="status">
        <strong class="numeric" :class="{ worse: freedShare < -0.005 }">{{
          percentText(Math.abs(freedShare))
        }}</strong>
        <span>
          {{
            freedShare < -0.005 ? 'more is buried than with no EQ' : 'of the buried sound is freed'
          }}
          <span v-if="view.isStale" class="stale">The mix has changed since Auto-EQ ran.</span>
        </span>
      </p>
      <p v-else-if="hasRun && !view.anyEq" class="hint" role="status">
        Auto-EQ found nothing worth cutting.
      </p>
      <p v-else class="hint">Cuts each track where it buries another, and leaves the rest alone.</p>
    </div>
  </section>
</template>

<style scoped>
.auto {
  --label-width: 44px;
  gap: 8px;
  padding: 10px 10px 8px;
}
.grow.button {
  flex: 1;
}
.outcome {
  display: grid;
  align-items: center;
  min-height: 36px;
  color: var(--text-soft);
}
strong {
  color: var(--accent);
  font-size: 22px;
}
.worse,
.stale {
  color: var(--warning);
}
.stale {
  display: block;
  font-size: 12px;
}
</style>
