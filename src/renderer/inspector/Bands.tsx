import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import { formatNumber } from '../../shared/model/format';
import { drawSpectrum, drawWholeSpectrum } from '../../shared/plots/spectrum-plot';
import { Section } from '../controls/Section';
import { Figure } from '../plots/Figure';

type Props = Pick<Probe, 'bands' | 'spectrum'>;

function Spectrum({ bands, spectrum }: Props): ReactElement {
  const rows = (): object[] =>
    spectrum?.wavenumber.map((wavenumber, at) => ({
      wavenumber,
      temperature: spectrum.temperature[at],
    })) ?? bands;
  return (
    <div className="spectrum" style={{ height: spectrum ? 170 : 125 }}>
      <Figure
        name="spectrum"
        rows={rows}
        draw={(frame) =>
          spectrum ? drawWholeSpectrum(spectrum, bands, frame) : drawSpectrum(bands, frame)
        }
      />
    </div>
  );
}

export function Bands({ bands, spectrum }: Props): ReactElement | null {
  if (bands.length === 0 && !spectrum) return null;
  const isMicrowave = bands.some(({ frequency_ghz }) => frequency_ghz !== null);
  return (
    <Section title="Brightness temperatures" closed={!spectrum}>
      {(spectrum || bands.some(({ temperature }) => temperature !== null)) && (
        <Spectrum bands={bands} spectrum={spectrum} />
      )}
      <table className="numbers">
        <thead>
          <tr>
            <th>Band</th>
            <th>{isMicrowave ? 'GHz' : 'µm'}</th>
            <th>Count</th>
            <th>Radiance</th>
            <th>K</th>
          </tr>
        </thead>
        <tbody>
          {bands.map(
            ({
              name,
              band,
              wavelength_um,
              frequency_ghz,
              count,
              radiance,
              temperature,
              missing,
            }) => (
              <tr key={name}>
                <th scope="row">{band}</th>
                <td>{formatNumber(wavelength_um ?? frequency_ghz, 2)}</td>
                <td>{formatNumber(count)}</td>
                {missing ? (
                  <td colSpan={2} className="problem">
                    {missing}
                  </td>
                ) : (
                  <>
                    <td>{formatNumber(radiance, 4)}</td>
                    <td>{formatNumber(temperature, 2)}</td>
                  </>
                )}
              </tr>
            ),
          )}
        </tbody>
      </table>
      {!isMicrowave && (
        <p className="muted">Radiance in W m⁻² sr⁻¹ µm⁻¹, where the file holds it.</p>
      )}
    </Section>
  );
}
