<script>
  'use overloading';
  import { writable } from 'svelte/store';
  const cart = writable({ n: 1, lines: [{ qty: 1 }, { qty: 5 }], tags: {} });
  const count = writable(0);
  let notified = 0, value;
  cart.subscribe(() => notified++);
  function add() {
    $cart.n += 1
    $cart.lines[0].qty++
    value = [--$cart.lines[1].qty, $cart.n++, $count++, ($count *= 3)];
    $cart.tags['t' + $cart.n] ??= 1;
    $cart.lines[1] = { qty: $cart.n };
  }
</script>
<button on:click={add}>{JSON.stringify($cart)} {$count} {notified} {value}</button>
