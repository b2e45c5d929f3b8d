<!-- shows: 10c 15c 0 | 10c 15c 2c -->
<script>
  'use overloading';
  import { Money } from '../money.js';
  import Price from './parts/Price.svelte';
  let amount = 0;
  const twice = (_) => amount * 2;
</script>
<Price price={new Money(5)} /> <button on:click={() => (amount = new Money(1))}>{twice(amount)}</button>
