<script setup>
import inject from 'inject.macro';

const twice = inject({ factor: 2 }, (n) => n * factor);
</script>

<template>
  <output id="vue-setup">{{ twice(4) }}</output>
</template>
