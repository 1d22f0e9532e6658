<template>
  <output id="vue-plain">{{ greet('Ada') }}</output>
</template>

<script>
import inject from 'inject.macro';

export default {
  methods: inject({ greeting: 'Hello' }, { greet: (name) => `${greeting}, ${name}` }),
};

export const fail = inject({ reason: 'on purpose' }, () => {
  throw new Error(reason); // The stack points here.
});
</script>
