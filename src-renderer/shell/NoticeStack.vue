<script setup lang="ts">
import { X } from 'lucide-vue-next';
import AppButton from '../controls/AppButton.vue';
import IconButton from '../controls/IconButton.vue';
import InlineNotice from '../controls/InlineNotice.vue';
import { sentenceStart } from '../controls/option.ts';
import { useNotices } from '../stores/notices.ts';

const notices = useNotices();
</script>

<template>
  <section class="stack" aria-label="Messages" aria-live="polite" data-area>
    <InlineNotice v-for="notice in notices.shown" :key="notice.message" :kind="notice.kind">
      {{ sentenceStart(notice.message) }}
      <template #actions>
        <AppButton v-if="notice.action" @click="notice.action.run">
          {{ notice.action.label }}
        </AppButton>
        <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(notice)" />
      </template>
    </InlineNotice>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
}
</style>
