<script>
  'use overloading';
  let item = $state({ price: 10, qty: 3, shipping: 5, rates: [1, 2] });
  const twice = (n) => n * 2;
  const sub = $derived(item.price * item.qty * item.rates[1]);
  const total = $derived(item.shipping + sub + twice(item.rates[sub % 2]));
  const { low, high } = $derived({ low: item.qty - total, high: item.qty + sub });
  const label = $derived.by(() => item.shipping + total + item.rates.map((rate) => rate + sub).join());
  let seen = $state('');
  const add = () => (seen += sub + (item.qty++, ':') + sub);
</script>
<button onclick={add}>{total} {low} {high} {label} {seen}</button>
