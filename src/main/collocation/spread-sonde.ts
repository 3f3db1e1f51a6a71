import type { Level } from '../physics/infrared/profile';
import { interpolate } from '../physics/interpolate';

/**
 * A sonde carried to another place and time by a weather model's change between the two, with the
 * model above the sonde's top (Nalli et al. 2016, section 3c). All three run from the top down.
 */
export function spreadSonde(sonde: Level[], modelAtSonde: Level[], modelHere: Level[]): Level[] {
  const pairs = modelHere.flatMap((here) => {
    const there = modelAtSonde.find(({ pressureHpa }) => pressureHpa === here.pressureHpa);
    return there ? { here, there } : [];
  });
  const pressures = pairs.map(({ here }) => here.pressureHpa);
  const [warmer, moister] = (['temperatureK', 'vapourGPerKg'] as const).map((name) => {
    const changes = pairs.map(({ here, there }) => here[name] - there[name]);
    return (hpa: number): number => interpolate(pressures, changes, hpa) || 0;
  });
  return [
    ...modelHere.filter(({ pressureHpa }) => pressureHpa < sonde[0].pressureHpa),
    ...sonde.map(({ pressureHpa, temperatureK, vapourGPerKg }) => ({
      pressureHpa,
      temperatureK: temperatureK + warmer(pressureHpa),
      vapourGPerKg: Math.max(0, vapourGPerKg + moister(pressureHpa)),
    })),
  ];
}
