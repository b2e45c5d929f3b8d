'use overloading';

class Complex {
  constructor(re, im) { this.re = re; this.im = im; }
  get size() { return Math.hypot(this.re, this.im); }
}

// Operators can also be defined from outside a class.
Function.defineOperator('+', [Complex, Complex], (a, b) =>
  new Complex(a.re + b.re, a.im + b.im));
Function.defineOperator('*', [Complex, Complex], (a, b) =>
  new Complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re));

function stepsToEscape(c) {
  let z = c;
  for (let steps = 0; steps < 60; steps++) {
    if (z.size > 2) return steps;
    z = z * z + c;
  }
  return 0;
}

const pen = canvas.getContext('2d');
const started = performance.now();
for (let y = 0; y < canvas.height; y += 2) {
  for (let x = 0; x < canvas.width; x += 2) {
    const steps = stepsToEscape(new Complex(x / 210 - 2.9, y / 210 - 1.19));
    pen.fillStyle = `hsl(${225 + 5 * steps} 80% ${Math.min(8 + 3 * steps, 70)}%)`;
    pen.fillRect(x, y, 2, 2);
  }
}
console.log('Run it in the other form, and compare:'); // Run it in the other form, and compare:
console.log(`${Math.round(performance.now() - started)} ms`);
