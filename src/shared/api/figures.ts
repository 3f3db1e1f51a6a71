/** What a figure is to show. The window and the command line ask in the same terms. */
import { z } from 'zod';
import { DPI, FIGURE_FORMATS, WIDTH_MM } from '../model/figure-size';
import type { BiasOptions, Brush } from './bias';
import { styleSchema } from './review';

const lat = z.number().min(-90).max(90);
const place = z.tuple([z.number(), lat]);

/** Degrees west, south, east and north. West lies east of east in a box over the date line. */
const regionSchema = z.tuple([z.number(), lat, z.number(), lat]);
export type Region = z.infer<typeof regionSchema>;

/** A case, by longitude and latitude. */
const markSchema = z.object({
  label: z.string(),
  place: place.optional(),
  outline: z.array(place).optional(),
});
export type Mark = z.infer<typeof markSchema>;

const mapSchema = z.object({
  kind: z.literal('map'),
  style: styleSchema,
  /** Without one, the map is fitted to the data. */
  region: regionSchema.optional(),
  overlay: z.string().optional(),
  brush: z.custom<Brush>((value) => typeof value === 'object').optional(),
  celsius: z.boolean().optional(),
  /** Of "track", "buoys", "flight" and "graticule". */
  hidden: z.array(z.string()).optional(),
  marks: z.array(markSchema).optional(),
});
export type MapRequest = Omit<z.infer<typeof mapSchema>, 'kind'>;

const panelSchema = z.discriminatedUnion('kind', [
  mapSchema,
  z.object({
    kind: z.literal('curtain'),
    track: z.int().min(0),
    span: z.tuple([z.number().min(0), z.number().max(1e7)]).optional(),
    topKm: z.number().min(1).max(40),
  }),
  z.object({
    kind: z.literal('bias'),
    options: z.custom<BiasOptions>((value) => typeof value === 'object'),
  }),
  /** Any other plot, which the window has drawn from the same specification at the figure's width. */
  z.object({
    kind: z.literal('drawn'),
    svg: z.string(),
    height: z.number().positive().max(2000),
    captions: z.array(z.string()),
  }),
]);
export type PanelRequest = z.infer<typeof panelSchema>;

export const figureSchema = z.object({
  panels: z.array(panelSchema).min(1).max(4),
  format: z.enum(FIGURE_FORMATS),
  widthMm: z.number().min(WIDTH_MM.min).max(WIDTH_MM.max),
  dpi: z.number().min(DPI.min).max(DPI.max),
  dark: z.boolean(),
  caption: z.boolean(),
});
export type FigureRequest = z.infer<typeof figureSchema>;
