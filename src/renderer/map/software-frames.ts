/**
 * Without a GPU, Chromium stops the page until each frame of a visible WebGL canvas has been drawn
 * in software. So there the map is drawn out of sight, and finished frames are copied into view.
 */
import type { Map as MapLibre } from 'maplibre-gl';

const POLL_MS = 4;

/** Settles when each map's latest frame has been copied. */
const LATEST_COPIES = new WeakMap<MapLibre, Promise<void>>();

function drawsInSoftware(gl: WebGL2RenderingContext): boolean {
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  return info !== null && /SwiftShader/.test(gl.getParameter(info.UNMASKED_RENDERER_WEBGL));
}

/** Resolves when the commands so far have run, or the context is lost. */
async function finished(gl: WebGL2RenderingContext): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED)
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  gl.deleteSync(fence);
}

/** The frame that was just drawn, bottom row first. */
async function readFrame(gl: WebGL2RenderingContext): Promise<ImageData> {
  const frame = new ImageData(gl.drawingBufferWidth || 1, gl.drawingBufferHeight || 1);
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, frame.data.byteLength, gl.STREAM_READ);
  gl.readPixels(0, 0, frame.width, frame.height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  await finished(gl);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, frame.data);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  gl.deleteBuffer(buffer);
  return frame;
}

export function copySoftwareFrames(map: MapLibre): void {
  const canvas = map.getCanvas();
  const gl = canvas.getContext('webgl2');
  if (!gl || !drawsInSoftware(gl)) return;
  const copy = Object.assign(document.createElement('canvas'), { className: 'frame-copy' });
  canvas.style.visibility = 'hidden';
  canvas.after(copy);

  // A new frame waits for the last, or a drag would queue them faster than they are drawn.
  let framesUnderWay = 0;
  let isRepaintDue = false;
  const repaint = map.triggerRepaint.bind(map);
  map.triggerRepaint = (): void => {
    isRepaintDue = framesUnderWay > 0;
    if (!isRepaintDue) repaint();
  };

  map.on('render', () => {
    framesUnderWay++;
    const { width, height } = canvas.style;
    const copied = Promise.all([readFrame(gl), LATEST_COPIES.get(map)]).then(([frame]) => {
      Object.assign(copy, { width: frame.width, height: frame.height });
      Object.assign(copy.style, { width, height });
      copy.getContext('2d')?.putImageData(frame, 0, 0);
      framesUnderWay--;
      if (isRepaintDue) map.triggerRepaint();
    });
    LATEST_COPIES.set(map, copied);
  });
}

export async function nextShownFrame(map: MapLibre): Promise<void> {
  await map.once('render');
  await LATEST_COPIES.get(map);
}
