<script>
  'use overloading';
  import { readable } from 'svelte/store';
  const state = readable((n) => n + 1);
  let box = { deep: { n: $state(0) } };
  function add() { box.deep.n += $state(1); }
</script>
<button on:click={add}>{box.deep.n}</button>
