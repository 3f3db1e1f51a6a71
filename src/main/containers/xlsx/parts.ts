/** The XML parts of a workbook, read as streams. */
import { Parser } from 'saxen';
import { FileError, messageOf } from '../../../shared/model/errors';
import type { CheckGrowth } from '../packed/unpacked-file';
import type { ZipMember } from '../packed/zip';

export interface Parts {
  path: string;
  members: ZipMember[];
  check: CheckGrowth;
}

export type Attribute = (name: string) => string | undefined;

/** Names come without their namespace, whose prefix differs between writers. */
export interface Visitor {
  open?(element: string, attribute: Attribute): void;
  text?(text: string): void;
  close?(element: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function damaged({ path }: Parts, cause: string): FileError {
  return new FileError(path, `the workbook is damaged: ${cause}`);
}

export function findPart(parts: Parts, name: string): ZipMember {
  const part = parts.members.find((member) => member.name.toLowerCase() === name.toLowerCase());
  if (part) return part;
  throw damaged(parts, `it lacks ${name}`);
}

export async function visitPart(parts: Parts, name: string, visitor: Visitor): Promise<void> {
  const parser = new Parser();
  parser.on('openTag', (element, attributes, decode) =>
    visitor.open?.(localName(element), (wanted) => {
      const all = attributes();
      const value =
        all[wanted] ?? Object.entries(all).find(([key]) => localName(key) === wanted)?.[1];
      return value && decode(value);
    }),
  );
  parser.on('text', (text, decode) => visitor.text?.(decode(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('closeTag', (element) => visitor.close?.(localName(element)));
  parser.on('error', (error) => {
    throw damaged(parts, `${name} is not well-formed XML (${messageOf(error)})`);
  });
  const decoder = new TextDecoder();
  await findPart(parts, name).read(
    (piece) => parser.write(decoder.decode(piece, { stream: true })),
    parts.check,
  );
  parser.end();
}
