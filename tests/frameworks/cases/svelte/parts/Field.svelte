<script>
  'use overloading';
  let { form = $bindable(), size = form.list[0] + 1, step = $bindable(size * 2) } = $props();
</script>
<button onclick={() => step++}>{size} {step}</button>
<button onclick={edit}>edit</button>
<script module>
  'use overloading';
  const Symbol = 'taken', _$0 = 1;
  let edits = 0;
  const edit = () => (edits += _$0 + Symbol.length);
</script>
