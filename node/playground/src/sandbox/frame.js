// The script of frame.html. It hands the program and its canvas to a worker.

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));

addEventListener('message', ({ source, data: code, ports: [port] }) => {
  if (source !== parent) return;
  const worker = new Worker(URL.createObjectURL(new Blob([PROGRAM_WORKER], { type: 'text/javascript' })));
  const offscreen = canvas.transferControlToOffscreen();
  worker.postMessage({ code, canvas: offscreen }, [offscreen, port]);

  // As fractions, since the program may resize the canvas.
  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    worker.postMessage({ x: offsetX / canvas.clientWidth, y: offsetY / canvas.clientHeight });
  });
});
