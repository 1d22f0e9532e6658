<script module lang="ts">
  import inject from 'inject.macro';

  const tally = { made: 0 };
  let { made } = inject.live(tally);
  const unit: string = 'kg';

  export const fail = inject({ reason: 'on purpose' }, () => {
    throw new Error(reason); // The stack points here.
  });
</script>

<script lang="ts">
  import { createCounter } from './counter.svelte.js';

  let { label }: { label: string } = $props();
  made++;
  const counter = createCounter();
  const model = $state({ clicks: 1 });
  let { clicks } = inject.live(model);
  const click = () => (clicks++, counter.add());

  const scope = { factor: 10, unit: 'lb' };
  const weigh = inject(scope, (n: number) => $state.snapshot(n) * factor + unit + typeof row);
  const useTag = inject({ label: '!' }, () => label);
</script>

<svelte:head>
  <script type="application/json">
    { "not": "inject.macro" }
  </script>
</svelte:head>

{#snippet row(text: string)}
  <output id="svelte-runes" title="made {'}'}">{text} {tally.made} {label}{useTag()} {'<script>'}</output>
{/snippet}
{@render row(weigh(2))}
<button id="svelte" onclick={click}>clicks {model.clicks}/{counter.read()}</button>
