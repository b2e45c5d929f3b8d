// Loads the given files, and prints the checksum of their `workload` and its best time per unit of size.
import { pathToFileURL } from 'node:url';

for (const file of process.argv.slice(2)) await import(pathToFileURL(file));

function time(size) {
  const start = performance.now();
  globalThis.workload(size);
  return performance.now() - start;
}

const checksum = globalThis.workload(100);
let size = 100;
while (time(size) < 40) size *= 2;
const times = [time(size)];
while (times.length < 8 && times.length * times[0] < 600) times.push(time(size));
console.log(JSON.stringify({ checksum, cost: Math.min(...times) / size }));
