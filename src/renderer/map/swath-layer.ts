import { Layer, project32, type UpdateParameters } from '@deck.gl/core';
import type { Texture } from '@luma.gl/core';
import { Geometry, Model } from '@luma.gl/engine';
import { range } from 'd3-array';
import { rgb } from 'd3-color';
import { COLOUR_TABLE_SIZE } from '../../shared/colour/maps';
import { type PixelAddress, QUAD_TRIANGLES, type Surface } from '../../shared/mesh/surface';
import type { Picture } from '../layers/picture';
import type { Palette } from './palette';
import { fragmentShader, swathUniforms, TEXTURE_WIDTH, vertexShader } from './swath-shaders';

export interface SwathLayerProps {
  surface: Surface;
  picture: Picture;
  palette: Palette;
  selection?: PixelAddress;
  /** The part of the view's width that it fills, as shares. */
  shown: number[];
  /** The MapLibre layer that is drawn over it. */
  beforeId?: string;
}

const BEYOND_PX = 1e6;
/** A new swath goes to the GPU so much a frame, to leave the page free. It is whole rows of a texture. */
const UPLOAD_BYTES = 256 * TEXTURE_WIDTH;

type TextureName = 'valueTexture' | 'markTexture' | 'colourTexture';

function shaderColour(css: string): number[] {
  const { r, g, b } = rgb(css);
  return [r / 255, g / 255, b / 255, 1];
}

function quadIndices(vertexCount: number): Uint32Array {
  const pattern = QUAD_TRIANGLES.flat();
  const indices = new Uint32Array((vertexCount / 4) * pattern.length);
  for (let first = 0, at = 0; first < vertexCount; first += 4)
    for (let corner = 0; corner < pattern.length; corner++) indices[at++] = first + pattern[corner];
  return indices;
}

/** Whole rows of the texture from `y` on and then the rest, so that the pixels need no padded copy. */
function writeRows(texture: Texture, pixels: Float32Array | Uint8Array, y: number): void {
  const height = Math.floor(pixels.length / TEXTURE_WIDTH);
  const rest = pixels.subarray(height * TEXTURE_WIDTH);
  if (height > 0) texture.writeData(pixels, { y, height });
  if (rest.length > 0) texture.writeData(rest, { y: y + height, width: rest.length, height: 1 });
}

/** Draws a swath at its native pixels. Geometry, values and colours are uploaded apart. */
export class SwathLayer extends Layer<SwathLayerProps> {
  static override layerName = 'SwathLayer';
  /** Later scans cover earlier ones; a depth test would make them fight. */
  static override defaultProps = {
    parameters: { depthCompare: 'always', depthWriteEnabled: false, cullMode: 'none' },
  };

  declare state: { model?: Model; uploads: (() => void)[] } & Partial<Record<TextureName, Texture>>;

  override initializeState(): void {
    this.state.uploads = [];
    this.getAttributeManager()?.remove(['instancePickingColors']);
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    const { picture, surface } = props;
    if (surface !== oldProps.surface) {
      this.state.model?.destroy();
      this.state.model = this.createModel(surface);
    }
    const { uploads } = this.state;
    const isGradual =
      uploads.length > 0 ||
      (surface !== oldProps.surface && picture.values.byteLength > UPLOAD_BYTES);
    if (picture.values !== oldProps.picture?.values)
      uploads.push(...this.uploadsOf('valueTexture', picture.values));
    if (picture.marks !== oldProps.picture?.marks)
      uploads.push(...this.uploadsOf('markTexture', picture.marks));
    if (!isGradual) for (const upload of uploads.splice(0)) upload();
    if (picture.colours !== oldProps.picture?.colours) {
      this.renew('colourTexture', 'rgba8unorm', COLOUR_TABLE_SIZE, 1).writeData(picture.colours);
    }
  }

  private createModel({ positions, texels, limits }: Surface): Model {
    return new Model(this.context.device, {
      ...this.getShaders({
        vs: vertexShader,
        fs: fragmentShader,
        modules: [project32, swathUniforms],
      }),
      id: this.props.id,
      isInstanced: false,
      geometry: new Geometry({
        topology: 'triangle-list',
        indices: quadIndices(positions.length / 3),
        attributes: {
          positions: { size: 3, value: positions },
          texels: { size: 2, value: texels },
          blockLimits: { size: 4, value: limits },
        },
      }),
    });
  }

  /** The steps that replace a texture, to be taken in order. */
  private uploadsOf(name: TextureName, pixels: Float32Array | Uint8Array): (() => void)[] {
    const format = pixels instanceof Float32Array ? 'r32float' : 'r8unorm';
    const step = UPLOAD_BYTES / pixels.BYTES_PER_ELEMENT;
    return range(0, pixels.length, step).map((from) => () => {
      if (from === 0)
        this.renew(name, format, TEXTURE_WIDTH, Math.ceil(pixels.length / TEXTURE_WIDTH));
      writeRows(
        this.state[name] as Texture,
        pixels.subarray(from, from + step),
        from / TEXTURE_WIDTH,
      );
    });
  }

  private renew(
    name: TextureName,
    format: Texture['format'],
    width: number,
    height: number,
  ): Texture {
    this.state[name]?.destroy();
    const sampler = { minFilter: 'nearest', magFilter: 'nearest' } as const;
    const texture = this.context.device.createTexture({ format, width, height, sampler });
    this.state[name] = texture;
    return texture;
  }

  override draw(): void {
    this.state.uploads.shift()?.();
    // Until the last, the textures may be partly empty, or another swath's.
    if (this.state.uploads.length > 0) {
      this.setNeedsRedraw();
      return;
    }
    const { model, valueTexture, markTexture, colourTexture } = this.state;
    if (!model || !valueTexture || !markTexture || !colourTexture) return;
    const { picture, palette, surface, selection, shown } = this.props;
    const [widthPx] = this.context.device.getDefaultCanvasContext().getDrawingBufferSize();
    model.setBindings({ valueTexture, markTexture, colourTexture });
    // Where values are missing, a first pass shows that the swath is there all the same.
    for (const footprintOnly of picture.hasGaps ? [1, 0] : [0]) {
      model.shaderInputs.setProps({
        swath: {
          noValueColour: shaderColour(palette.noValue),
          greyedColour: shaderColour(palette.greyed),
          flaggedColour: shaderColour(palette.flagged),
          limits: picture.limits,
          selected: [selection?.col ?? -1, selection?.row ?? -1],
          cols: picture.cols,
          isRound: Number(surface.round),
          footprintOnly,
          shownPx: shown.map((share) => (share < 1 ? share * widthPx : BEYOND_PX)),
          isComposite: Number(picture.field.channels !== undefined),
        },
      });
      model.draw(this.context.renderPass);
    }
  }

  override finalizeState(context: this['context']): void {
    super.finalizeState(context);
    const { valueTexture, markTexture, colourTexture } = this.state;
    for (const texture of [valueTexture, markTexture, colourTexture]) texture?.destroy();
  }
}

/** One layer, or with a second picture one on each side of the swipe. */
export function swathLayers(
  props: Omit<SwathLayerProps, 'shown'>,
  second: Picture | undefined,
  swipe: number,
): SwathLayer[] {
  const first = new SwathLayer({ ...props, id: 'swath', shown: [0, second ? swipe : 1] });
  return second
    ? [first, new SwathLayer({ ...props, id: 'second', picture: second, shown: [swipe, 1] })]
    : [first];
}
