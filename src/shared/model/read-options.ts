/** What a user can say about a file that does not say it itself. */
export const READ_OPTIONS = {
  dateOrder: {
    flag: '--date-order',
    help: 'in dates like 01/02/2024',
    choices: ['dmy', 'mdy', 'ymd'],
  },
  timeZone: { flag: '--time-zone', help: 'of times that name none: UTC-8 or Europe/Berlin' },
  timeUnits: { flag: '--time-units', help: 'of times that are numbers, such as mjd or hhmm' },
  temperatureUnit: {
    flag: '--temperature-unit',
    help: "of a table's SST",
    choices: ['K', 'C', 'F'],
  },
  encoding: { flag: '--encoding', help: 'of text that is not Unicode; default: windows-1252' },
  position: { flag: '--position', help: 'LAT,LON of a station whose file gives none' },
  timeColumn: { flag: '--time-column', help: "name of a table's date or time column" },
  latColumn: { flag: '--lat-column', help: "name of a table's latitude column" },
  lonColumn: { flag: '--lon-column', help: "name of a table's longitude column" },
  sstColumn: { flag: '--sst-column', help: "name of a table's SST column" },
  depthColumn: { flag: '--depth-column', help: "name of a table's depth column, or none" },
  flagColumn: { flag: '--flag-column', help: "name of the column with the SST's QC flag" },
  ignoreColumns: { flag: '--ignore-columns', help: 'names, joined by |, that qualify nothing' },
  headerLine: { flag: '--header-line', help: "number of a table's header line; 0 for none" },
  separator: {
    flag: '--separator',
    help: "between a table's cells",
    choices: ['comma', 'semicolon', 'tab', 'bar', 'spaces', 'aligned'],
  },
  positionFormat: {
    flag: '--position-format',
    help: 'ddmm reads 3443.9, and dd.mm 34.439, as 34° 43.9′',
    choices: ['degrees', 'ddmm', 'dd.mm'],
  },
  latPositive: { flag: '--lat-positive', help: 'in a table', choices: ['north', 'south'] },
  lonPositive: { flag: '--lon-positive', help: 'in a table', choices: ['east', 'west'] },
  maxDepth: { flag: '--max-depth', help: 'of an in situ SST, in metres; default: 10' },
  goodFlags: { flag: '--good-flags', help: 'QC values to keep, such as 1,2, or any' },
  microwindows: {
    flag: '--microwindows',
    help: 'of spectra, in cm⁻¹, such as 899.5-901.8,956.5-958.5',
  },
  variables: { flag: '--variables', help: 'of spectra, such as radiance=rad,wavenumber=wn' },
  geostationary: {
    flag: '--geostationary',
    help: 'longitude of the imager behind files of unknown kind',
  },
  sheet: { flag: '--sheet', help: 'of an Excel workbook that has several' },
  member: { flag: '--member', help: 'the one file to read from a zip archive' },
} satisfies Record<string, { flag: string; help: string; choices?: string[] }>;

export type ReadOptionName = keyof typeof READ_OPTIONS;
export type ReadOptions = Partial<Record<ReadOptionName, string>>;

export const READ_OPTION_NAMES = Object.keys(READ_OPTIONS) as ReadOptionName[];

/** Ends a message with the options that would settle it, in a form that `offeredOptions` finds. */
export function offer(name: ReadOptionName, values: string[]): string {
  return `Say which with ${values.map((value) => `${READ_OPTIONS[name].flag} "${value}"`).join(' or ')}`;
}

/** The window turns each of these into a button. */
export function offeredOptions(message: string): { name: ReadOptionName; value: string }[] {
  return [...message.matchAll(/(--[a-z-]+) "([^"]+)"/g)].flatMap(([, flag, value]) => {
    const name = READ_OPTION_NAMES.find((one) => READ_OPTIONS[one].flag === flag);
    return name ? { name, value } : [];
  });
}

export function choicesFor(name: ReadOptionName): string[] | undefined {
  const option = READ_OPTIONS[name];
  return 'choices' in option ? option.choices : undefined;
}

/** A blank takes back what was said before. */
export function areKnownChoices(options: ReadOptions): boolean {
  return Object.entries(options).every(
    ([name, value]) => !value || (choicesFor(name as ReadOptionName)?.includes(value) ?? true),
  );
}

/** Only those that are given, out of what may be all of a command's options. */
export function statedOptions(options: ReadOptions = {}): Record<string, string> {
  return Object.fromEntries(
    READ_OPTION_NAMES.flatMap((name) => (options[name] ? [[name, options[name]]] : [])),
  );
}
