<script lang="ts">
import inject from 'inject.macro';

const tally = { made: 0 };
let { made } = inject.live(tally);
const unit: string = 'kg';
</script>

<template>
  <!-- <script>import inject from 'inject.macro'; inject()</script> -->
  <output id="vue-both" title="</template>">{{ weigh(2) }} {{ made }} {{ label }}</output>
  <template v-if="true">
    <button id="vue" @click="count++">{{ count }}/{{ state.count }}</button>
  </template>
</template>

<script setup lang="ts" generic="T extends Array<string>">
import { parameters } from 'inject.macro';
import { reactive } from 'vue';

defineProps<{ label: string }>();
made++;
const state = reactive({ count: 1 });
let { count } = inject.live(state);

// `unit` is the other block's, and so is not inferred. `label` is the template's own.
const scope = { factor: 10, unit: 'lb' };
const scale = inject(scope, (n: number) => n * factor + unit);
const useTag = inject({ label: '!' }, () => label);

function weigh(n: number) {
  const { rate } = inject.around((run) => run({ rate: 2 }));
  return scale(parameters().n * rate) + useTag();
}
</script>

<style scoped>
output {
  color: teal;
}
</style>
