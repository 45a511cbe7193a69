<script setup lang="ts">
import { FileAudio, FileText, FileVideo } from 'lucide-vue-next';
import { computed, onUnmounted, ref } from 'vue';
import { isVideoFormat } from '../../src-shared/audio-formats.ts';
import { DELIVERY_TARGETS, TARGET_IDS } from '../../src-shared/delivery/targets.ts';
import { regionsOf } from '../../src-shared/editing/regions.ts';
import type { ExportRequest } from '../../src-shared/studio/export-messages.ts';
import { formatTime } from '../../src-shared/typed-numbers.ts';
import { hasEq as isEqualised } from '../../src-shared/unmask/mix-eq.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import InlineNotice from '../controls/InlineNotice.vue';
import { sentenceStart } from '../controls/option.ts';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectField from '../controls/SelectField.vue';
import ToggleSwitch from '../controls/ToggleSwitch.vue';
import { useAttempt } from '../controls/use-attempt.ts';
import { formatRate } from '../drawing/units.ts';
import { studio } from '../host.ts';
import { useMixView } from '../mix/mix-view.ts';
import { shownEq } from '../mix/mix-edits.ts';
import JobLine from '../shell/JobLine.vue';
import { useNotices } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { type ExportChoice, useStage } from '../stores/stage.ts';
import { useAnswer } from '../stores/use-answer.ts';
import { announceExport } from './announce-export.ts';
import { CHANNEL_OPTIONS, codingIn } from './coding.ts';
import { EXPORT_RATES, useExportForm } from './export-form.ts';
import ExportLabels from './ExportLabels.vue';
import FolderField from './FolderField.vue';
import FormatFields from './FormatFields.vue';
import LoudnessFields from './LoudnessFields.vue';

const props = defineProps<{ first: ExportChoice[] }>();
const emit = defineEmits<{ close: [] }>();

const TARGETS = [
  { value: undefined, label: 'Any use' },
  ...TARGET_IDS.map((value) => {
    const { label, publisher } = DELIVERY_TARGETS[value];
    return { value, label: `${label} (${publisher})` };
  }),
];
const EQ_CHOICES = [
  { value: 'unequalised', label: 'Without EQ' },
  { value: 'result', label: 'With EQ' },
] as const;
const WHOLE_PROJECT: ExportChoice[] = [
  { label: 'Every track, each as its own file', subject: { kind: 'tracks' } },
  { label: 'Stems, as they sit in the mix', subject: { kind: 'stems' } },
  { label: 'The mix', subject: { kind: 'mix' } },
];

const [store, stage, form, notices] = [useProject(), useStage(), useExportForm(), useNotices()];
const attempt = useAttempt();
const own = [...props.first, ...stage.exports];
const offered = ({ subject }: ExportChoice): boolean =>
  own.some((choice) => JSON.stringify(choice.subject) === JSON.stringify(subject));
const general =
  store.tracks.length > 1 || own.length === 0 ? WHOLE_PROJECT : WHOLE_PROJECT.slice(2);
const byBus: ExportChoice = {
  label: 'Stems, one for each bus',
  subject: { kind: 'stems', by: 'bus' },
};
const regions: ExportChoice = {
  label: 'Every region, each as its own file',
  subject: { kind: 'regions' },
};
const choices = [
  ...own,
  ...general.filter((choice) => !offered(choice)),
  ...(store.project.buses.length > 0 ? [byBus] : []),
  ...(regionsOf(store.project).length > 0 ? [regions] : []),
];

const chosen = ref(0);
const folder = ref(form.folder);
const name = ref('');
const mixView = useMixView();
/** It starts as what is being heard. */
const version = ref(stage.screenId === 'mix' ? mixView.version : 'result');
const onlySelection = ref(false);
const withMarkers = ref(true);
const timeReferenceSeconds = ref<number>();
const overwrite = ref(false);
let closed = false;

const mixed = computed(() =>
  ['mix', 'stems', 'regions'].includes(choices[chosen.value].subject.kind),
);
const hasEq = computed(() => {
  const { subject } = choices[chosen.value];
  if (subject.kind === 'sounds') return false;
  if (subject.kind !== 'tracks') return mixView.anyEq;
  if (subject.source) return false;
  const tracks = store.tracks.filter(({ id }) => subject.trackIds?.includes(id) ?? true);
  return subject.version !== 'removed' && tracks.some((track) => isEqualised(shownEq(track)));
});
const isVideo = computed(() => isVideoFormat(form.coding.format));
const usualRate = computed(() => {
  const asked = form.target && !isVideo.value && DELIVERY_TARGETS[form.target].usual.rates;
  if (asked) return asked.map(formatRate).join(' or ');
  return mixed.value ? 'The highest among the tracks' : 'Same as the source';
});
const rates = computed(() => [
  { value: undefined, label: usualRate.value },
  ...EXPORT_RATES.map((value) => ({ value, label: formatRate(value) })),
]);
const selection = computed(() =>
  chosen.value < own.length ? stage.timeline?.selection : undefined,
);
const request = computed<ExportRequest>(() => ({
  ...form.encoding,
  subject: choices[chosen.value].subject,
  withoutEq: hasEq.value && version.value === 'unequalised',
  folder: folder.value.trim(),
  name: name.value.trim() || undefined,
  range: onlySelection.value ? selection.value : undefined,
  withoutMarkers: !withMarkers.value,
  timeReferenceSeconds: form.coding.bwf ? timeReferenceSeconds.value : undefined,
  for: form.target,
  report: form.report,
  overwrite: overwrite.value,
}));
const listing = useAnswer(
  // The project's tags and cover may be what is refused.
  () =>
    request.value.folder
      ? ([request.value, store.project.tags, store.project.cover] as const)
      : undefined,
  ([asked]) => studio.call.listExport(asked),
);
const files = computed(() =>
  listing.problem || !request.value.folder ? [] : (listing.value?.files ?? []),
);
const isText = (name: string): boolean => /\.(json|txt|html)$/.test(name);
const isSeveral = computed(() => files.value.filter(({ name }) => !isText(name)).length > 1);
const taken = computed(() => files.value.filter(({ exists }) => exists).length);
const originals = computed(() => files.value.filter(({ isOriginal }) => isOriginal).length);
const blocked = computed(() => taken.value > 0 && !overwrite.value);
const refusal = computed(() => listing.problem ?? (blocked.value ? null : listing.value?.refusal));
const job = computed(() => store.jobs.findLast(({ kind }) => kind === 'export'));

const iconOf = (name: string) => (isText(name) ? FileText : isVideo.value ? FileVideo : FileAudio);

async function exportNow(): Promise<void> {
  form.folder = request.value.folder;
  const outcome = await attempt.run(() => studio.call.exportAudio(request.value));
  if (outcome) {
    emit('close');
    announceExport(outcome);
  } else if (closed && attempt.problem) notices.show({ kind: 'error', message: attempt.problem });
  else listing.refresh();
}

onUnmounted(() => (closed = true));
if (!folder.value) void studio.call.listFolder().then(({ path }) => (folder.value ||= path));
</script>

<template>
  <AppDialog title="Export" :width="640" @close="emit('close')">
    <div class="form" :inert="attempt.busy">
      <span>What</span>
      <SelectField
        v-model="chosen"
        label="What to export"
        :options="choices.map(({ label }, value) => ({ value, label }))"
      />
      <template v-if="selection">
        <span />
        <ToggleSwitch
          v-model="onlySelection"
          :label="`Only the selection, ${formatTime(selection.startSeconds, 2)} to ${formatTime(selection.endSeconds, 2)}`"
        />
      </template>
      <template v-if="hasEq">
        <span>EQ</span>
        <SegmentedControl v-model="version" label="EQ" :options="EQ_CHOICES" />
      </template>
      <span>For</span>
      <div class="row">
        <SelectField
          :model-value="form.target"
          class="grow"
          label="Whose rules"
          :options="TARGETS"
          @update:model-value="form.chooseTarget"
        />
        <ToggleSwitch v-if="form.target" v-model="form.report" label="Write a report" />
      </div>
      <span>Format</span>
      <FormatFields v-model="form.coding" :mixed="mixed" :videos="!!listing.value?.videoFormat" />
      <span>Sound</span>
      <div class="row">
        <SelectField v-model="form.rate" class="grow" label="Sample rate" :options="rates" />
        <SelectField
          v-model="form.channels"
          class="grow"
          label="Channels"
          :options="CHANNEL_OPTIONS"
        />
      </div>
      <span>Loudness</span>
      <LoudnessFields />
      <span>Folder</span>
      <FolderField v-model="folder" label="Export folder" />
      <span>{{ isSeveral ? 'Prefix' : 'Name' }}</span>
      <input
        v-model="name"
        class="field"
        aria-label="Name"
        :placeholder="isSeveral ? 'None' : 'Automatic'"
        spellcheck="false"
      />
    </div>
    <InlineNotice v-if="listing.value?.videoFormat && !isVideo" kind="info">
      This sound comes from a video.
      <template #actions>
        <AppButton @click="form.coding = codingIn({ format: listing.value.videoFormat })"
          >Put it back in</AppButton
        >
      </template>
    </InlineNotice>
    <ul v-if="files.length > 0" class="files" tabindex="0" aria-label="Files to write">
      <li v-for="file in files" :key="file.path" class="row" :title="file.path">
        <component :is="iconOf(file.name)" :size="15" aria-hidden="true" />
        <span class="grow truncate">{{ file.name }}</span>
        <span v-if="file.exists" class="exists">{{ file.isOriginal ? 'Original' : 'Exists' }}</span>
        <span class="facts hint">{{ file.description }}</span>
      </li>
    </ul>
    <InlineNotice v-if="taken > 0" kind="warning">
      {{ taken === 1 ? 'A file of that name is' : `${taken} of these are` }} already in the folder.
      <template v-if="originals > 0">
        Stillroom did not write {{ taken === 1 ? 'it' : `${originals} of them` }}.
      </template>
      <template #actions><ToggleSwitch v-model="overwrite" label="Replace" /></template>
    </InlineNotice>
    <InlineNotice v-if="hasEq && version === 'result' && mixView.isStale" kind="warning">
      The mix has changed since Auto-EQ ran, so its cuts may no longer fit. Update it on the Mix
      screen.
    </InlineNotice>
    <p v-for="note in listing.value?.notes" :key="note" class="hint">{{ note }}</p>
    <InlineNotice v-for="warning in listing.value?.warnings" :key="warning" kind="warning">
      {{ sentenceStart(warning) }}
    </InlineNotice>
    <InlineNotice v-if="refusal ?? attempt.problem">
      {{ sentenceStart(refusal ?? attempt.problem ?? '') }}
    </InlineNotice>
    <div class="stack" :inert="attempt.busy">
      <ExportLabels
        v-model:with-markers="withMarkers"
        v-model:time-reference-seconds="timeReferenceSeconds"
        :labels="listing.value?.labels"
      />
    </div>
    <template #actions>
      <JobLine v-if="attempt.busy && job" class="grow" :job="job" />
      <AppButton kind="quiet" @click="emit('close')">
        {{ attempt.busy ? 'Keep working' : 'Cancel' }}
      </AppButton>
      <AppButton
        kind="primary"
        :busy="attempt.busy"
        :disabled="attempt.busy || listing.waiting || files.length === 0 || blocked || !!refusal"
        @click="exportNow"
      >
        Export{{ files.length > 1 ? ` ${files.length} files` : '' }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.files {
  flex: none;
  overflow-y: auto;
  max-height: 30vh;
  padding: 4px 10px;
  border-radius: var(--radius);
  background: var(--surface);
}
li {
  height: 28px;
}
li svg {
  color: var(--accent);
}
.facts,
.exists {
  flex: none;
}
.exists {
  color: var(--warning);
  font-size: 12px;
}
</style>
