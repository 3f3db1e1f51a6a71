/** The global attributes and the name that GDS 2.0 requires, with those that 2.1 adds. */
import { randomUUID } from 'node:crypto';
import type { L2pOptions } from '../../../shared/api/l2p';
import type { Caveats, Provenance } from '../../../shared/api/session';
import type { AttributesToWrite } from '../../containers/netcdf-writer';
import type { Run } from '../../fields/run';
import { provenanceAttributes } from '../provenance-attributes';
import { compactTime } from './coverage';
import type { Cut } from './cut';

const UNKNOWN = 'unknown';
const SYNTHETIC = 'SYNTHETIC: made from synthetic inputs, not from measurements.';

/** Only the user knows these. */
const OWN_ATTRIBUTES = [
  'institution',
  'license',
  'naming_authority',
  'metadata_link',
  'acknowledgment',
  'project',
  'creator_name',
  'creator_email',
  'creator_url',
  'publisher_name',
  'publisher_email',
  'publisher_url',
];

/** GDS's code for each CF standard name. */
const SST_TYPES: Record<string, string> = {
  sea_surface_skin_temperature: 'SSTskin',
  sea_surface_subskin_temperature: 'SSTsubskin',
  sea_water_temperature: 'SSTdepth',
  sea_surface_foundation_temperature: 'SSTfnd',
};

/** Ours is taken as the matchups take it. A producer's is what its file says. */
export function sstStandardName({ resolved: { retrieval }, granule }: Run): string {
  if (retrieval)
    return `sea_surface_${retrieval.isSubskin || granule.isMicrowave ? 'subskin' : 'skin'}_temperature`;
  const stated = granule.swath.stated?.standard_name ?? '';
  return Object.hasOwn(SST_TYPES, stated) ? stated : 'sea_surface_temperature';
}

export interface About extends L2pOptions {
  caveats: Caveats;
  provenance: Provenance;
}

/** A dash parts the elements of a name, and so may not be in one. */
const element = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 60);

function nameParts(
  run: Run,
  { attributes = {}, region, caveats }: About,
): { centre: string; product: string; kind: string } {
  const { instrument, platform } = { ...run.granule.swath, ...attributes };
  const { retrieval, screen } = run.resolved;
  const box = region?.map((deg, at) =>
    `${Math.abs(deg)}${['EW', 'NS'][at % 2][Number(deg < 0)]}`.replace('.', 'p'),
  );
  return {
    centre: element(attributes.institution ?? '') || 'SWATHSCOPE',
    product: element(`${instrument}_${platform}`),
    kind: [caveats.synthetic && 'SYNTHETIC', retrieval?.id ?? 'producer', screen.id, box?.join('')]
      .flatMap((part) => (part ? element(part) : []))
      .join('_'),
  };
}

export function l2pName(run: Run, about: About, startMs: number): string {
  const { centre, product, kind } = nameParts(run, about);
  const type = SST_TYPES[sstStandardName(run)] ?? 'SSTblend';
  return `${compactTime(startMs).replace(/\D/g, '')}-${centre}-L2P_GHRSST-${type}-${product}-${kind}-v02.0-fv01.0.nc`;
}

/** The input's own licence and credit go with its data. */
function credits({ granule: { swath } }: Run): Record<string, string> {
  const { license, acknowledgment } = swath.stated ?? {};
  return {
    ...(license && license !== UNKNOWN && { license: `That of the input: ${license}` }),
    ...(acknowledgment &&
      acknowledgment !== UNKNOWN && { acknowledgment: `Of the input: ${acknowledgment}` }),
  };
}

export function unknownAttributes(attributes: AttributesToWrite): string[] {
  return OWN_ATTRIBUTES.filter((name) => attributes[name] === UNKNOWN);
}

export function globalAttributes(
  run: Run,
  { window, region }: Cut,
  about: About,
): AttributesToWrite {
  const { caveats, provenance } = about;
  const { file_quality_level = '0', title, comment, ...stated } = about.attributes ?? {};
  const { swath } = run.granule;
  const { retrieval, screen } = run.resolved;
  const { centre, product, kind } = nameParts(run, about);
  const now = compactTime(Date.now());
  const sst = retrieval ? `SST retrieved by ${retrieval.name}` : "The producer's SST";
  const quality =
    run.resolved.tests.length > 0
      ? `quality levels from the screen "${screen.id}"`
      : 'no screening of ours';
  return {
    Conventions: 'CF-1.8, ACDD-1.3',
    title: `${caveats.synthetic ? 'SYNTHETIC ' : ''}${title ?? `${swath.instrument} SST processed by Swathscope`}`,
    summary: `${sst}, from ${swath.product}, with ${quality}.`,
    references: retrieval?.citation ?? swath.stated?.references ?? UNKNOWN,
    history: `${now} swathscope ${provenance.version} process`,
    comment: [
      caveats.synthetic && SYNTHETIC,
      comment ?? 'See swathscope_assumptions and swathscope_warnings.',
    ]
      .filter(Boolean)
      .join(' '),
    ...Object.fromEntries(OWN_ATTRIBUTES.map((name) => [name, UNKNOWN])),
    ...credits(run),
    id: `${product}-${centre}-L2P-${kind}-v${provenance.version}`,
    product_version: provenance.version,
    uuid: randomUUID(),
    gds_version_id: '2.0',
    netcdf_version_id: 'netCDF-4, written through HDF5 by h5wasm',
    date_created: now,
    // 0 is "unknown".
    file_quality_level: Int32Array.of(Number(file_quality_level)),
    source: provenance.inputs.map(({ name }) => name).join(', '),
    platform: swath.platform,
    platform_vocabulary: 'CEOS mission table',
    sensor: swath.instrument,
    instrument: swath.instrument,
    instrument_vocabulary: 'CEOS instrument table',
    Metadata_Conventions: 'Unidata Dataset Discovery v1.0',
    keywords: 'Oceans > Ocean Temperature > Sea Surface Temperature',
    keywords_vocabulary: 'NASA Global Change Master Directory (GCMD) Science Keywords',
    standard_name_vocabulary: 'NetCDF Climate and Forecast (CF) Metadata Convention',
    processing_level: 'L2P',
    cdm_data_type: 'swath',
    ...stated,
    ...provenanceAttributes(provenance, caveats),
    ...(region && {
      swathscope_region: region.join(','),
      swathscope_first_pixel: Int32Array.of(window.row, window.col),
    }),
  };
}
