import type { Sensor } from '../../../shared/model/products';

export type ModelledSensor = Exclude<Sensor, 'ABI'>;

export function isModelled(sensor?: Sensor): sensor is ModelledSensor {
  return sensor !== undefined && sensor in MODELLED;
}

/** The model's channel for each band, and the satellite whose response it has. */
export const MODELLED: Record<
  ModelledSensor,
  { platform: string; channels: Record<string, string> }
> = {
  MODIS: {
    platform: 'Aqua',
    channels: {
      bt37: 'modis_20',
      bt39: 'modis_22',
      bt40: 'modis_23',
      bt67: 'modis_27',
      bt_band28: 'modis_28',
      bt85: 'modis_29',
      bt11: 'modis_31',
      bt12: 'modis_32',
      bt134: 'modis_33',
      bt136: 'modis_34',
    },
  },
  VIIRS: {
    platform: 'Suomi NPP',
    channels: {
      bt37: 'viirs_m12',
      bt40: 'viirs_m13',
      bt85: 'viirs_m14',
      bt11: 'viirs_m15',
      bt12: 'viirs_m16',
    },
  },
  AVHRR: { platform: 'MetOp-A', channels: { bt37: 'avhrr_3b', bt11: 'avhrr_4', bt12: 'avhrr_5' } },
  VIRS: { platform: 'TRMM', channels: { bt37: 'virs_3', bt11: 'virs_4', bt12: 'virs_5' } },
};

/** Reflected sunlight, which the model leaves out, spoils these by day. */
export const SHORT_WAVE = ['bt37', 'bt39', 'bt40'];

/** The steepest view that the model was trained on is 65°; it is used a little beyond. */
export const STEEPEST_ZENITH_DEG = 70;

/** The microwindows of Nalli et al. 2016, in cm⁻¹, by the model's channel. */
export const MICROWINDOWS: Record<string, number[]> = {
  mw_900: [899.5, 901.8],
  mw_957: [956.5, 958.5],
  mw_963: [962.5, 964.5],
};
