<script setup>
import inject from 'inject.macro';

defineProps(['factor']);
const useTwice = inject({ factor: 2 }, (n) => n * factor);
</script>

<template>
  <output id="vue-setup">{{ factor }}{{ useTwice(4) }}</output>
</template>
