// The script of frame.html. It hands the program and its canvas to a worker.

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
/** @type {Worker | undefined} */
let worker;

/** @param {string} code @param {MessagePort} port */
function start(code, port) {
  worker = new Worker(URL.createObjectURL(new Blob([PROGRAM_WORKER], { type: 'text/javascript' })));
  const offscreen = canvas.transferControlToOffscreen();
  worker.postMessage({ code, canvas: offscreen }, [offscreen, port]);
}

/** The canvas may lose its picture when its worker ends, so a copy takes its place. */
function stop() {
  if (!worker) return;
  const copy = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  try {
    copy.getContext('2d')?.drawImage(canvas, 0, 0);
    canvas.replaceWith(copy);
  } finally {
    worker.terminate();
    worker = undefined;
  }
}

addEventListener('message', ({ source, data, ports: [port] }) => {
  if (source !== parent) return;
  if (data === 'stop') stop();
  else start(data.code, port);
});

// The click's place is sent as fractions, since the program may resize the canvas.
canvas.addEventListener('click', ({ offsetX, offsetY }) => {
  worker?.postMessage({ x: offsetX / canvas.clientWidth, y: offsetY / canvas.clientHeight });
});
