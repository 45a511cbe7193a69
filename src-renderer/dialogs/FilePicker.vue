<script setup lang="ts">
import { ArrowUp, FolderPlus } from 'lucide-vue-next';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { BASES_EXTENSION } from '../../src-shared/decompose/parameters.ts';
import type { PickRequest } from '../../src-shared/studio/desktop-bridge.ts';
import type { EntryKind, FolderListing } from '../../src-shared/studio/folder-messages.ts';
import { PROJECT_EXTENSION } from '../../src-shared/studio/project.ts';
import { counted } from '../../src-shared/wording.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import IconButton from '../controls/IconButton.vue';
import InlineNotice from '../controls/InlineNotice.vue';
import ToggleSwitch from '../controls/ToggleSwitch.vue';
import { useAttempt } from '../controls/use-attempt.ts';
import { studio } from '../host.ts';
import { fileNameOf } from '../shell/paths.ts';
import FolderList from './FolderList.vue';
import { chooseRow, NO_ROWS } from './list-selection.ts';
import { askChoice, askName } from './questions.ts';

const { request } = defineProps<{ request: PickRequest }>();
const emit = defineEmits<{ close: [paths?: string[]] }>();

const KINDS: Record<
  PickRequest['kind'],
  { shows: EntryKind[]; action: string; extension?: string }
> = {
  open: { shows: ['audio', 'project'], action: 'Open' },
  audio: { shows: ['audio'], action: 'Choose' },
  preset: { shows: ['preset'], action: 'Import' },
  folder: { shows: ['audio'], action: 'Choose folder' },
  saveProject: { shows: ['project'], action: 'Save', extension: PROJECT_EXTENSION },
  bases: { shows: ['bases'], action: 'Choose' },
  text: { shows: ['text'], action: 'Choose' },
  picture: { shows: ['picture'], action: 'Choose' },
  saveBases: { shows: ['bases'], action: 'Save', extension: BASES_EXTENSION },
};

const { shows, action, extension = '' } = KINDS[request.kind];
const picksFiles = request.kind !== 'folder' && !extension;
const pathField = useTemplateRef('pathField');
const attempt = useAttempt();
const listing = shallowRef<FolderListing>();
const selection = shallowRef(NO_ROWS);
const showAll = ref(false);
const typedPath = ref<string>();
const fileName = ref(fileNameOf(request.defaultPath ?? '').replace(extension, ''));

const entries = computed(() =>
  (listing.value?.entries ?? []).filter(
    ({ kind }) => showAll.value || kind === 'folder' || shows.includes(kind),
  ),
);
const chosen = computed(() => selection.value.rows.flatMap((row) => entries.value[row] ?? []));
const loneFolder = computed(() =>
  chosen.value.length === 1 && chosen.value[0].kind === 'folder' ? chosen.value[0] : undefined,
);
const parent = computed(() => listing.value?.trail.at(-2)?.path);

/** Shows a folder, or the folder of a file with that file chosen. */
async function visit(path?: string): Promise<void> {
  const next = await attempt.run(() => studio.call.listFolder(path));
  if (!next) return;
  [listing.value, typedPath.value] = [next, undefined];
  const row = entries.value.findIndex((entry) => entry.path === path);
  selection.value = row < 0 ? NO_ROWS : chooseRow(NO_ROWS, row, 'alone');
}

async function visitTyped(): Promise<void> {
  await visit(typedPath.value?.trim().replace(/^"(.*)"$/, '$1') ?? listing.value?.path);
  if (picksFiles && !attempt.problem && chosen.value.length > 0) await accept();
}

function startPath(start: string): void {
  typedPath.value = start;
  pathField.value?.focus();
}

async function makeFolder(): Promise<void> {
  const [name, within] = [await askName({ title: 'New folder', action: 'Create' }), listing.value];
  const path =
    name && within && (await attempt.run(() => studio.call.makeFolder(within.path, name)));
  if (path) await visit(path);
}

async function save({ path, separator, entries: all }: FolderListing): Promise<void> {
  const name = fileName.value.trim().replace(extension, '') + extension;
  if (name === extension || /[\\/]/.test(name)) {
    attempt.problem = 'Type a name for the file, without a slash.';
    return;
  }
  const taken = all.some((entry) => entry.name.toLowerCase() === name.toLowerCase());
  const question = { title: `Replace ${name}?`, message: 'A file of that name is in this folder.' };
  if (taken && !(await askChoice({ ...question, choices: ['Replace'] }))) return;
  emit('close', [path + (path.endsWith(separator) ? '' : separator) + name]);
}

async function accept(): Promise<void> {
  if (typedPath.value !== undefined) {
    await visitTyped();
    if (picksFiles || attempt.problem) return;
  }
  if (!listing.value) return;
  if (extension) await save(listing.value);
  else if (request.kind === 'folder') emit('close', [(loneFolder.value ?? listing.value).path]);
  else if (loneFolder.value) await visit(loneFolder.value.path);
  else if (chosen.value.length > 0)
    emit(
      'close',
      chosen.value.map(({ path }) => path),
    );
}

watch(showAll, () => (selection.value = NO_ROWS));
watch(chosen, ([entry]) => {
  if (entry && shows.includes(entry.kind)) fileName.value = entry.name.replace(extension, '');
});

const isPlace = /[\\/]/.test(request.defaultPath ?? '');
void visit(isPlace ? request.defaultPath : undefined).then(() =>
  listing.value ? undefined : visit(),
);
</script>

<template>
  <AppDialog :title="request.title" :width="780" @close="emit('close')">
    <div class="row">
      <IconButton
        :icon="ArrowUp"
        label="Up one folder"
        :disabled="!parent"
        @click="visit(parent)"
      />
      <input
        ref="pathField"
        class="field grow"
        aria-label="Path"
        placeholder="Type or paste a path"
        spellcheck="false"
        :value="typedPath ?? listing?.path"
        @input="typedPath = ($event.target as HTMLInputElement).value"
        @keydown.enter.prevent="visitTyped"
      />
      <AppButton v-if="!picksFiles" :icon="FolderPlus" @click="makeFolder">New folder</AppButton>
    </div>
    <div class="browser">
      <nav aria-label="Places">
        <button
          v-for="place in listing?.places"
          :key="place.path"
          type="button"
          class="truncate"
          :aria-current="place.path === listing?.path || undefined"
          :title="place.path"
          @click="visit(place.path)"
        >
          {{ place.name }}
        </button>
      </nav>
      <div class="files">
        <FolderList
          v-model="selection"
          :entries="entries"
          :multiple="request.kind === 'open' || request.kind === 'audio'"
          :autofocus="!extension"
          @enter="loneFolder ? visit(loneFolder.path) : accept()"
          @up="parent && visit(parent)"
          @path="startPath"
        />
        <p v-if="listing && entries.length === 0" class="none hint">
          {{ picksFiles ? 'Nothing here that Stillroom can open' : 'No folders here' }}
        </p>
      </div>
    </div>
    <InlineNotice v-if="attempt.problem">{{ attempt.problem }}</InlineNotice>
    <InlineNotice v-else-if="listing?.omitted" kind="info">
      {{ counted(listing.omitted, 'more file') }} are not listed. Type a path to reach one.
    </InlineNotice>
    <template #actions>
      <label v-if="extension" class="row grow">
        Name
        <input
          v-model="fileName"
          class="field grow"
          autofocus
          @focus="($event.target as HTMLInputElement).select()"
          @keydown.enter.prevent="accept"
        />
      </label>
      <span v-else-if="picksFiles" class="row grow">
        <ToggleSwitch v-model="showAll" label="Show all files" />
      </span>
      <AppButton kind="quiet" @click="emit('close')">Cancel</AppButton>
      <AppButton
        kind="primary"
        :disabled="picksFiles && chosen.length === 0 && typedPath === undefined"
        @click="accept"
      >
        {{ chosen.length > 1 ? `${action} ${chosen.length} items` : action }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.browser {
  display: grid;
  grid-template: minmax(0, 1fr) / 140px minmax(0, 1fr);
  gap: 10px;
  height: min(380px, 52vh);
  min-height: 120px;
}
nav {
  overflow-y: auto;
}
nav button {
  display: block;
  width: 100%;
  height: 28px;
  padding: 0 10px;
  border-radius: var(--radius);
  color: var(--text-soft);
  text-align: left;
  outline-offset: -2px;
}
nav button:is(:hover, [aria-current]) {
  background: var(--raised);
  color: var(--text);
}
.files {
  position: relative;
}
.none {
  position: absolute;
  inset: 45% 0 auto;
  text-align: center;
}
</style>
