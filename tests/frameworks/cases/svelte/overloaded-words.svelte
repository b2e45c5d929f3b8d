<!-- shows: 0 0 1-2 1c | 3 0 1-2 1c | 3 3 1-2 1c | 3 3 1-3 1c | 3 3 1-3 2c -->
<script>
  'use overloading: assign, index, call';
  import { writable } from 'svelte/store';
  import { Money, Purse, Ring } from '../money.js';
  let held = { purse: new Purse() };
  const fixed = new Purse();
  let ring = new Ring(1, 2);
  const cart = writable({ total: new Money(1) });
  $: text = ring('-');
  const steps = [() => (held.purse += new Money(3)), () => (fixed += new Money(3)), () => ring[3]++, () => ($cart.total *= 2)];
</script>
{#each steps as step}<button on:click={step} aria-label="step"></button>{/each}
{held.purse.cents} {fixed.cents} {text} {$cart.total}
