<script>
  'use overloading';
  export let price = 0;
  const doubled = price * 2;
  const tripled = () => price * 3;
</script>
{doubled} {tripled()}
