<script>
  'use overloading';
  let { i } = $props();
  const load = async () => [10, 20, 30, 40];
  const first = (await load()).map((n) => n + 1)[0];
  const picked = $derived((await load())[i] + first);
</script>
{picked}
