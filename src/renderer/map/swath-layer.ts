import { Layer, project32, type UpdateParameters, type Viewport } from '@deck.gl/core';
import type { Texture } from '@luma.gl/core';
import { Model } from '@luma.gl/engine';
import { rgb } from 'd3-color';
import { COLOUR_TABLE_SIZE } from '../../shared/colour/maps';
import { type Palette, SECOND_FLAG_COLOUR } from '../../shared/colour/palette';
import { imageSurface, type PixelAddress, type Surface } from '../../shared/mesh/surface';
import type { Picture } from '../layers/picture';
import {
  createTexture,
  Resources,
  type SurfaceBuffers,
  uploadPixels,
  uploadSurface,
} from './strip-resources';
import { isInViewport } from './strip-visibility';
import { fragmentShader, PASS, swathUniforms, vertexShader } from './swath-shaders';
import type { SurfaceStrip } from './use-geometry';

interface SwathLayerProps {
  surfaces: SurfaceStrip[];
  picture?: Picture;
  palette: Palette;
  selection?: PixelAddress;
  /** The part of the view's width that it fills, as shares. */
  shown: number[];
  isOverAnother?: boolean;
  /** The MapLibre layer that is drawn over it. */
  beforeId?: string;
}

/** A strip whose triangles are on the GPU. */
interface DrawnStrip {
  firstRow: number;
  buffers: SurfaceBuffers;
  /** Undefined until its pixels are there too. */
  textures?: Record<string, Texture>;
  hasGaps?: boolean;
}

const BEYOND_PX = 1e6;
const NO_COLOURS = new Uint8Array(4 * COLOUR_TABLE_SIZE);
/** It covers the flat map's world. */
const REHEARSED = imageSurface([0, 512], 512);
/** Strips go to the GPU for so long in a frame, to leave the page free. */
const UPLOAD_MS = 30;

function shaderColour(css: string): number[] {
  const { r, g, b } = rgb(css);
  return [r / 255, g / 255, b / 255, 1];
}

/** Draws a swath at its native pixels. Each strip's triangles, values, quality and mask are uploaded apart. */
class SwathLayer extends Layer<SwathLayerProps> {
  static override layerName = 'SwathLayer';
  /** Later scans cover earlier ones; a depth test would make them fight. */
  static override defaultProps = {
    parameters: { depthCompare: 'always', depthWriteEnabled: false, cullMode: 'none' },
  };

  declare state: { model: Model; resources: Resources; isRehearsed?: boolean };

  override initializeState(): void {
    this.getAttributeManager()?.remove(['instancePickingColors']);
    this.state.resources = new Resources();
    this.state.model = new Model(this.context.device, {
      ...this.getShaders({
        vs: vertexShader,
        fs: fragmentShader,
        modules: [project32, swathUniforms],
      }),
      id: this.props.id,
      isInstanced: false,
      topology: 'triangle-list',
      bufferLayout: [
        { name: 'positions', format: 'float32x3' },
        { name: 'texels', format: 'float32x2' },
        { name: 'blockLimits', format: 'float32x4' },
      ],
    });
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    // Another swath has other strips, which would not replace all of these.
    if (props.picture?.session !== oldProps.picture?.session) this.state.resources.clear();
  }

  private colourTexture(): Texture {
    const table = this.props.picture?.colours ?? NO_COLOURS;
    return this.state.resources.get('colours', table, (colours) => {
      const texture = createTexture(this.context.device, 'rgba8unorm', COLOUR_TABLE_SIZE, 1);
      texture.writeData(colours);
      return texture;
    }) as Texture;
  }

  /** Uploads what there is time for, and asks for another frame if that is not all. */
  private stripsOnGpu(picture: Picture, viewport: Viewport): DrawnStrip[] {
    const { device } = this.context;
    const { resources } = this.state;
    const deadline = performance.now() + UPLOAD_MS;
    return this.props.surfaces.flatMap(({ rows: [firstRow], surface }): DrawnStrip[] => {
      if (!surface?.positions.length || !isInViewport(surface, viewport)) return [];
      const hasTime = performance.now() < deadline;
      const textureOf = (name: string, pixels: Float32Array | Uint8Array): Texture | undefined =>
        resources.get(`${name} ${firstRow}`, pixels, () => uploadPixels(device, pixels), hasTime);

      const buffers = resources.get(
        `surface ${firstRow}`,
        surface,
        () => uploadSurface(device, surface),
        hasTime,
      );
      if (!buffers) {
        this.setNeedsRedraw();
        return [];
      }
      const strip = picture.strips.find(({ rows }) => rows[0] === firstRow);
      if (!strip) return [{ firstRow, buffers }];
      const valueTexture = textureOf('values', strip.values);
      const qualityTexture = textureOf('quality', strip.marked);
      const maskTexture = strip.overlay ? textureOf('mask', strip.overlay.mask) : qualityTexture;
      const cloudTexture = strip.cloud ? textureOf('cloud', strip.cloud) : valueTexture;
      if (!valueTexture || !qualityTexture || !maskTexture || !cloudTexture) {
        this.setNeedsRedraw();
        return [{ firstRow, buffers }];
      }
      const textures = { valueTexture, qualityTexture, maskTexture, cloudTexture };
      return [{ firstRow, buffers, textures, hasGaps: strip.hasGaps }];
    });
  }

  private drawStrip({ firstRow, buffers, textures }: DrawnStrip, pass: number): void {
    const { model } = this.state;
    const colourTexture = this.colourTexture();
    // Every sampler needs a texture, even in a pass that reads none.
    const unread = {
      valueTexture: colourTexture,
      qualityTexture: colourTexture,
      maskTexture: colourTexture,
      cloudTexture: colourTexture,
    };
    model.setBindings({ colourTexture, ...(textures ?? unread) });
    model.setAttributes(buffers.attributes);
    model.setIndexBuffer(buffers.indices);
    model.setVertexCount(buffers.indexCount);
    model.shaderInputs.setProps({ swath: { firstRow, pass } });
    model.draw(this.context.renderPass);
  }

  /** Where values are missing, shows that the swath is there all the same. Only the sea takes its colour. */
  private drawFootprint(strips: DrawnStrip[]): void {
    const { model } = this.state;
    const withGaps = strips.filter(({ hasGaps }) => hasGaps);
    if (withGaps.length === 0) return;
    const usual = model.parameters;
    const blendColorOperation = this.props.palette.isDark ? 'max' : 'min';
    model.setParameters({ ...usual, blendColorOperation });
    for (const strip of withGaps) this.drawStrip(strip, PASS.footprint);
    model.setParameters(usual);
  }

  /** A driver compiles the shaders at their first use, which is best over before a swath arrives. */
  private rehearse(): void {
    const { model, resources } = this.state;
    const upload = (surface: Surface): SurfaceBuffers =>
      uploadSurface(this.context.device, surface);
    const buffers = resources.get('rehearsal', REHEARSED, upload) as SurfaceBuffers;
    model.shaderInputs.setProps({ swath: { shownPx: [0, 0] } });
    this.drawStrip({ firstRow: 0, buffers }, PASS.values);
    this.state.isRehearsed = true;
  }

  /** It is called for each copy of the world that is in view. */
  override draw({
    shaderModuleProps,
  }: {
    shaderModuleProps: { project: { viewport: Viewport } };
  }): void {
    const { surfaces, picture, palette, selection, shown } = this.props;
    if (!this.state.isRehearsed) this.rehearse();
    if (!picture) return;
    const [widthPx] = this.context.device.getDefaultCanvasContext().getDrawingBufferSize();
    this.state.model.shaderInputs.setProps({
      swath: {
        noValueColour: shaderColour(palette.noValue),
        landColour: shaderColour(palette.land),
        greyedColour: shaderColour(palette.greyed),
        flaggedColour: shaderColour(palette.flagged),
        secondFlagColour: shaderColour(SECOND_FLAG_COLOUR),
        limits: picture.limits,
        cloudLimits: picture.cloudLimits ?? [0, 1],
        selected: [selection?.col ?? -1, selection?.row ?? -1],
        shownPx: shown.map((share) => (share < 1 ? share * widthPx : BEYOND_PX)),
        cols: picture.cols,
        greyBelow: picture.greyBelow,
        isRound: Number(surfaces.some(({ surface }) => surface?.round)),
        isComposite: Number(picture.field.channels !== undefined),
        fieldOpacity: picture.opacity.field,
        flagOpacity: picture.overlayName === undefined ? 0 : picture.opacity.flag,
        cloudOpacity: picture.cloudLimits ? picture.opacity.cloud : 0,
      },
    });
    const strips = this.stripsOnGpu(picture, shaderModuleProps.project.viewport);
    if (picture.opacity.field > 0 && !this.props.isOverAnother) this.drawFootprint(strips);
    for (const strip of strips) this.drawStrip(strip, strip.textures ? PASS.values : PASS.awaited);
  }

  override finalizeState(context: this['context']): void {
    super.finalizeState(context);
    this.state.resources.clear();
  }
}

/** One layer; with a second picture, one on each side of the swipe, or with no swipe one over the other. */
export function swathLayers(
  props: Omit<SwathLayerProps, 'shown'>,
  second: Picture | undefined,
  swipe: number | undefined,
): SwathLayer[] {
  const first = new SwathLayer({ ...props, id: 'swath', shown: [0, (second && swipe) ?? 1] });
  if (!second) return [first];
  const place = { shown: [swipe ?? 0, 1], isOverAnother: swipe === undefined };
  return [first, new SwathLayer({ ...props, id: 'second', picture: second, ...place })];
}
