<script>
  'use overloading';
  import { Tally, counter, read } from './parts/cart.svelte.js';
  const [tally, { step }] = [new Tally(), counter()];
  let last = $state();
</script>
<button onclick={() => (last = [step(), tally.add(tally)])}>{read()} {last} {tally.double} {tally.label}</button>
