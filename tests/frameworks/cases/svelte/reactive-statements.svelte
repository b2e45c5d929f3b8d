<script>
  'use overloading';
  const runs = [];
  const ran = (name) => runs.push(name);
  let box = { w: 2, h: 3 }, point = { x: 1 }, key = 'a', value = 1, table = {}, sum = 0, tally = { n: 0 }, shown;
  $: area = box.w * box.h * !!ran('area');
  $: next = point.x + ran('next');
  $: table[key] = value + ran('table');
  $: for (let i = 0; i < point.x; i++) sum += box.w * i;
  $: { let total = 0; for (const n of [box.w, box.h]) total += n * n; shown = total; }
  $: early = tally.n * 10;
  $: value, tally.n++;
  $: ({ w: width } = Object.assign({}, box));
  const steps = [() => (point = { x: point.x + 2 }), () => (key += 'b'), () => (table = {}), () => value++, () => box.w++];
  let log = '';
</script>
{#each steps as step}<button on:click={step} aria-label="step"></button>{/each}
<button on:click={() => (log = runs.join())}>{log}</button>
{area} {next} {JSON.stringify(table)} {sum} {shown} {early} {width}
