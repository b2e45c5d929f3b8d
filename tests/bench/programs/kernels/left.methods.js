// left.js with method calls.
class Dual {
  constructor(value, slope) { this.value = value; this.slope = slope; }
  mul(d) { return new Dual(this.value * d.value, this.value * d.slope + this.slope * d.value); }
  scale(k) { return new Dual(this.value * k, this.slope * k); }
  from(k) { return new Dual(k - this.value, -this.slope); }
}

function logistic(x, rate) {
  for (let i = 0; i < 20; i++) x = x.scale(rate).mul(x.scale(0.99).from(1));
  return x.slope;
}

globalThis.workload = (size) => {
  let total = 0;
  for (let i = 0; i < size * 200; i++) total += logistic(new Dual(0.1 + (i % 70) / 100, 1.5), 3.1);
  return total;
};
