/** What the GPU holds of each strip. */
import { Buffer, type Device, type Texture } from '@luma.gl/core';
import { QUAD_TRIANGLES, type Surface } from '../../shared/mesh/surface';
import { TEXTURE_WIDTH } from './swath-shaders';

export interface SurfaceBuffers {
  attributes: Record<string, Buffer>;
  indices: Buffer;
  indexCount: number;
  destroy(): void;
}

function quadIndices(vertexCount: number): Uint32Array {
  const pattern = QUAD_TRIANGLES.flat();
  const indices = new Uint32Array((vertexCount / 4) * pattern.length);
  for (let first = 0, at = 0; first < vertexCount; first += 4)
    for (let corner = 0; corner < pattern.length; corner++) indices[at++] = first + pattern[corner];
  return indices;
}

export function uploadSurface(
  device: Device,
  { positions, texels, limits }: Surface,
): SurfaceBuffers {
  const attributes = {
    positions: device.createBuffer({ data: positions }),
    texels: device.createBuffer({ data: texels }),
    blockLimits: device.createBuffer({ data: limits }),
  };
  const order = quadIndices(positions.length / 3);
  const indices = device.createBuffer({ data: order, usage: Buffer.INDEX });
  return {
    attributes,
    indices,
    indexCount: order.length,
    destroy() {
      for (const buffer of [indices, ...Object.values(attributes)]) buffer.destroy();
    },
  };
}

export function createTexture(
  device: Device,
  format: Texture['format'],
  width: number,
  height: number,
): Texture {
  const sampler = { minFilter: 'nearest', magFilter: 'nearest' } as const;
  return device.createTexture({ format, width, height, sampler });
}

/** Whole rows of the texture and then the rest, so that the pixels need no padded copy. */
export function uploadPixels(device: Device, pixels: Float32Array | Uint8Array): Texture {
  const format = pixels instanceof Float32Array ? 'r32float' : 'r8unorm';
  const texture = createTexture(
    device,
    format,
    TEXTURE_WIDTH,
    Math.ceil(pixels.length / TEXTURE_WIDTH),
  );
  const height = Math.floor(pixels.length / TEXTURE_WIDTH);
  const rest = pixels.subarray(height * TEXTURE_WIDTH);
  if (height > 0) texture.writeData(pixels, { height });
  if (rest.length > 0) texture.writeData(rest, { y: height, width: rest.length, height: 1 });
  return texture;
}

/** One resource under each name, remembered with the data that it was made from. */
export class Resources {
  private readonly held = new Map<string, { source: object; resource: { destroy(): void } }>();

  /** Undefined if it would have to be made, and `mayMake` is false. */
  get<Source extends object, Made extends { destroy(): void }>(
    name: string,
    source: Source,
    make: (source: Source) => Made,
    mayMake = true,
  ): Made | undefined {
    const earlier = this.held.get(name);
    if (earlier?.source === source) return earlier.resource as Made;
    if (!mayMake) return undefined;
    earlier?.resource.destroy();
    const resource = make(source);
    this.held.set(name, { source, resource });
    return resource;
  }

  clear(): void {
    for (const { resource } of this.held.values()) resource.destroy();
    this.held.clear();
  }
}
