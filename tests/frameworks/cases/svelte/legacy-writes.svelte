<script>
  'use overloading';
  import { shared } from './parts/shared.js';
  let a = { b: { c: 1 } }, list = [1, 2, 3], rows = [{ n: 1 }], hits = {}, i = 0;
  const fixed = { n: [0] };
  let gone = { deep: { n: 0 } };
  $: made = { deep: { n: i } };
  const steps = [
    () => (a.b.c += 1),
    () => a.b.c++,
    () => { list[i] = 9; },
    () => { [list[0], list[2]] = [list[2], list[0]]; },
    () => { ({ n: rows[0].n } = { n: rows[0].n + 1 }); },
    () => { rows[0].n = 7; },
    () => { hits['a'] ||= 4; },
    () => { fixed.n[0]--; },
    () => { made.deep.n += 5; },
    () => { shared.deep.n *= 2; },
    async () => { a.b.c += await 10; },
    () => { if (gone) gone.deep.n += ((gone = null), 1); },
    () => { const list = [0]; list[0] += 1; },
  ];
</script>
{#each steps as step}<button on:click={step} aria-label="step"></button>{/each}
<p>{a.b.c}</p><p>{list}</p><p>{rows[0].n}</p><p>{hits.a}</p><p>{fixed.n}</p><p>{made.deep.n}</p><p>{shared.deep.n}</p><p>{!gone}</p>
