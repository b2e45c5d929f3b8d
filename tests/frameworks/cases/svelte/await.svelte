<script>
  import Awaiting from './parts/Awaiting.svelte';
  let i = $state(0);
</script>
<svelte:boundary><button onclick={() => i++}><Awaiting {i} /></button>{#snippet pending()}wait{/snippet}</svelte:boundary>
