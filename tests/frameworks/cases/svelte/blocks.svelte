<!-- <script>'use overloading';</script> -->
<p title="<script>" data-a={'</p><script>'}>{'<script>'} {`}${'{'}`}</p>
<button onclick={() => n++}>{double}</button>
<script lang="ts" generics="T extends Array<string>">
  'use overloading';
  let n = $state(1);
  const double = $derived(n * 2);
</script>
