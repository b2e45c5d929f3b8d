<script>
  'use overloading';
  let { form = $bindable() } = $props();
  function edit() { form.list[0] += 1; }
</script>
<button onclick={edit}>edit</button>
