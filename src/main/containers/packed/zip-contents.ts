/** What a zip archive is, and which of its members are data. */
import { FileError } from '../../../shared/model/errors';
import { offer } from '../../../shared/model/read-options';
import { memberName } from '../member-path';
import type { ZipMember } from './zip';

const MOST_NAMED = 12;

/** What packers and archives put beside data. Naming one with --member still opens it. */
const BESIDE_DATA = [
  /(^|\/)(__MACOSX\/|\.)/,
  /(^|\/)(Thumbs\.db|desktop\.ini)$/i,
  /(^|\/)(read_?me|licen[cs]e|citation|manifest|checksums?|(md5|sha\d*)sums?)([^/]*\.txt|[^/.]*)$/i,
  /\.(md5|sha\d*|md|pdf|docx?|html?|xml|met|json|png|jpe?g|svg|log)$/i,
];

/** Office documents are zip archives, and each kind has a member that gives it away. */
const DOCUMENTS: [member: string, refusal: string][] = [
  ['xl/workbook.bin', 'this is a binary Excel workbook (.xlsb). Save it as .xlsx or CSV'],
  ['word/document.xml', 'this is a Word document, not data'],
  ['ppt/presentation.xml', 'this is a PowerPoint presentation, not data'],
  [
    'META-INF/manifest.xml',
    'this is an OpenDocument file. If it is a spreadsheet (.ods), save it as .xlsx or CSV',
  ],
];

const has = (members: ZipMember[], wanted: string): boolean =>
  members.some(({ name }) => name === wanted);

/** Any other kind of office document is refused. */
export function isWorkbook(path: string, members: ZipMember[]): boolean {
  const refusal = DOCUMENTS.find(([name]) => has(members, name))?.[1];
  if (refusal) throw new FileError(path, refusal);
  return has(members, '[Content_Types].xml') || has(members, '_rels/.rels');
}

export function dataMembers(members: ZipMember[]): ZipMember[] {
  const data = members.filter(({ name }) => !BESIDE_DATA.some((pattern) => pattern.test(name)));
  return data.length > 0 ? data : members.filter(({ name }) => !BESIDE_DATA[0].test(name));
}

const namesOf = (members: ZipMember[]): string[] =>
  members.slice(0, MOST_NAMED).map(({ name }) => name);

const unnamed = ({ length }: ZipMember[]): string =>
  length > MOST_NAMED ? `, and ${length - MOST_NAMED} more` : '';

export function leftOutWarnings(members: ZipMember[]): string[] {
  const data = new Set(dataMembers(members));
  const others = members.filter((member) => !data.has(member));
  if (others.length === 0) return [];
  return [
    `Left out of the zip archive, with the names of notes or checksums: ${namesOf(others).join(', ')}${unnamed(others)}.`,
  ];
}

/** `wanted` may leave out the folders, if that leaves no doubt. */
export function chooseMember(path: string, members: ZipMember[], wanted?: string): ZipMember {
  const data = dataMembers(members);
  const name = memberName(wanted ?? '');
  const exact = members.filter((member) => member.name === name);
  const byLeaf = data.filter((member) => member.name.endsWith(`/${name}`));
  const found = wanted ? (exact.length > 0 ? exact : byLeaf) : data;
  if (found.length === 1) return found[0];
  if (data.length === 0) throw new FileError(path, 'the zip archive holds no files');
  const choices = found.length > 0 ? found : data;
  const cause = found.length > 0 ? `has ${found.length} members` : `has no member "${wanted}"`;
  throw new FileError(
    path,
    `the zip archive ${cause}. ${offer('member', namesOf(choices))}${unnamed(choices)}`,
  );
}
