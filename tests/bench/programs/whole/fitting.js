// Fits a growth curve to measurements by gradient descent, with dual numbers for the slopes. Ten units of size are one step.
// Its class offers methods under the symbols, as a library would, and the program adds numbers on the left.
class Dual {
  constructor(value, slope = 0) { this.value = value; this.slope = slope; }
  [Symbol.plus](other) {
    return typeof other === 'number' ? new Dual(this.value + other, this.slope) : new Dual(this.value + other.value, this.slope + other.slope);
  }
  [Symbol.minus](other) {
    return typeof other === 'number' ? new Dual(this.value - other, this.slope) : new Dual(this.value - other.value, this.slope - other.slope);
  }
  [Symbol.times](other) {
    if (typeof other === 'number') return new Dual(this.value * other, this.slope * other);
    return new Dual(this.value * other.value, this.slope * other.value + this.value * other.slope);
  }
  [Symbol.divide](other) {
    if (typeof other === 'number') return new Dual(this.value / other, this.slope / other);
    return new Dual(this.value / other.value, (this.slope * other.value - this.value * other.slope) / (other.value * other.value));
  }
  [Symbol.unaryMinus]() { return new Dual(-this.value, -this.slope); }
  [Symbol.lessThan](other) { return this.value < (typeof other === 'number' ? other : other.value); }
  exp() {
    const power = Math.exp(this.value);
    return new Dual(power, power * this.slope);
  }
}
Function.defineOperator('+', [Number, Dual], (number, dual) => dual[Symbol.plus](number));
Function.defineOperator('*', [Number, Dual], (number, dual) => dual[Symbol.times](number));
Function.defineOperator('-', [Number, Dual], (number, dual) => new Dual(number - dual.value, -dual.slope));

globalThis.workload = (size) => {
  'use overloading';
  const logistic = ({ floor, ceiling, rate, middle }, time) => floor + (ceiling - floor) / (1 + (-rate * (time - middle)).exp());

  // Squares a small error, and lets a large one count only linearly.
  function huber(error) {
    const magnitude = error < 0 ? -error : error;
    return magnitude < 1 ? 0.5 * error * error : magnitude - 0.5;
  }

  function loss(curve, samples) {
    let total = new Dual(0);
    for (const { time, measured, weight } of samples) total += weight * huber(measured - logistic(curve, time));
    return total / samples.length + 0.001 * curve.rate * curve.rate;
  }

  function slopeOf(name, guess, samples) {
    const dual = (key) => new Dual(guess[key], key === name ? 1 : 0);
    return loss({ floor: dual('floor'), ceiling: dual('ceiling'), rate: dual('rate'), middle: dual('middle') }, samples).slope;
  }

  const samples = Array.from({ length: 40 }, (_, i) => ({
    time: i / 4,
    measured: 1 + 9 / (1 + Math.exp(-1.2 * (i / 4 - 5))) + 0.3 * Math.sin(i * 7),
    weight: i % 5 === 0 ? 0.5 : 1.5,
  }));
  const guess = { floor: 0.5, ceiling: 6.5, rate: 0.5, middle: 3.5 };
  const names = Object.keys(guess);
  for (let step = 0; step < size / 10; step++) {
    const slopes = names.map((name) => slopeOf(name, guess, samples));
    names.forEach((name, i) => { guess[name] -= 0.05 * slopes[i]; });
  }
  return guess.floor + guess.ceiling + guess.rate + guess.middle;
};
