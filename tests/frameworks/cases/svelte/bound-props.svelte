<script>
  'use overloading';
  import Editor from './parts/Editor.svelte';
  import Field from './parts/Field.svelte';
  let form = { list: [1] }, step = 2;
  $: half = step / 2;
</script>
<Editor bind:form /><Field bind:form bind:step />{form.list[0]} {half}
