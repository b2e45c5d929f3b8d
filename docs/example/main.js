'use overloading';
import { drift, size } from './flow.js';
import { Vec } from './vec.js';

const canvas = document.querySelector('canvas');
const pen = canvas.getContext('2d');
pen.lineWidth = 1.5;
pen.lineCap = 'round';

const whirlpools = [
  { centre: new Vec(190, 170), spin: 330 },
  { centre: new Vec(370, 350), spin: -300 },
  { centre: new Vec(560, 150), spin: 280 },
  { centre: new Vec(780, 310), spin: -360 },
];

const anywhere = () => new Vec(Math.random() * size.x, Math.random() * size.y);
const specks = Array.from({ length: 2000 }, anywhere);

function frame() {
  pen.fillStyle = 'rgb(9 13 28 / 6%)';
  pen.fillRect(0, 0, size.x, size.y);

  specks.forEach((from, index) => {
    const to = drift(from, whirlpools);
    const speed = Math.sqrt((to - from) * (to - from));
    pen.strokeStyle = `hsl(${185 + 48 * speed} 90% ${52 + 6 * speed}%)`;
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
    pen.stroke();
    specks[index] = Math.random() < 0.005 ? anywhere() : to % size;
  });

  // The whirlpools carry each other along, more slowly.
  for (const pool of whirlpools)
    pool.centre = (pool.centre + (drift(pool.centre, whirlpools) - pool.centre) / 8) % size;

  document.querySelector('output').value = new Vec(1000, -20) % size;
  requestAnimationFrame(frame);
}

canvas.addEventListener('click', ({ offsetX, offsetY }) => {
  const centre = new Vec(offsetX, offsetY) * (size.x / canvas.clientWidth);
  whirlpools.push({ centre, spin: whirlpools.length % 2 ? -300 : 300 });
});

frame();
