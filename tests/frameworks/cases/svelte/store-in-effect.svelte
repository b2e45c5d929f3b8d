<script>
  'use overloading';
  import { writable } from 'svelte/store';
  const stats = writable({ runs: 0, log: [] });
  let n = $state(0);
  $effect(() => {
    $stats.runs++;
    $stats.log[n] = n + 1;
  });
</script>
<button onclick={() => n++}>{$stats.runs} {$stats.log}</button>
