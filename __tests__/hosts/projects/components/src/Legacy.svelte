<script>
  import inject from 'inject.macro';
  import { writable } from 'svelte/store';

  const store = writable(3);
  const scope = { factor: 2 };
  $: base = 100;
  const total = inject(scope, () => base + $store * factor);
</script>

<output id="svelte-legacy">{total()}</output>
