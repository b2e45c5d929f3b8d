'use overloading';

class Vec {
  constructor(x, y) { this.x = x; this.y = y; }
  @operator('+') plus(v) { return new Vec(this.x + v.x, this.y + v.y); }
  @operator('-') minus(v) { return new Vec(this.x - v.x, this.y - v.y); }
  @operator('*', Number) times(k) { return new Vec(this.x * k, this.y * k); }
  @operator('/', Number) over(k) { return this * (1 / k); }
  @operator('*') dot(v) { return this.x * v.x + this.y * v.y; }
  @operator('~') quarterTurn() { return new Vec(-this.y, this.x); }
}

const whirlpools = [
  { centre: new Vec(190, 170), spin: 330 },
  { centre: new Vec(370, 350), spin: -300 },
  { centre: new Vec(560, 150), spin: 280 },
  { centre: new Vec(780, 310), spin: -360 },
];

/** Each whirlpool turns the water around it, the faster the nearer. */
function velocityAt(point) {
  let velocity = new Vec(0.25, 0);
  for (const { centre, spin } of whirlpools) {
    const offset = point - centre;
    velocity += (spin * ~offset) / (offset * offset + 1500);
  }
  return velocity;
}

const pen = canvas.getContext('2d');
const anywhere = () =>
  new Vec(Math.random() * canvas.width, Math.random() * canvas.height);
const specks = Array.from({ length: 1500 }, anywhere);

function frame() {
  pen.fillStyle = 'rgb(9 13 28 / 6%)';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.lineWidth = 1.5;
  specks.forEach((from, index) => {
    const step = velocityAt(from + velocityAt(from) / 2);
    const to = from + step;
    const speed = Math.sqrt(step * step);
    pen.strokeStyle = `hsl(${185 + 48 * speed} 90% ${52 + 6 * speed}%)`;
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
    pen.stroke();
    specks[index] = Math.random() < 0.01 ? anywhere() : to;
  });
  requestAnimationFrame(frame);
}
frame();

canvas.addEventListener('click', ({ offsetX, offsetY }) => {
  whirlpools.push({ centre: new Vec(offsetX, offsetY), spin: 300 });
  console.log(`${whirlpools.length} whirlpools`);
});
console.log('Click to add a whirlpool.'); // Click to add a whirlpool.
