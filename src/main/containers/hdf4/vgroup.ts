import type { Cursor } from './cursor';

export interface Member {
  tag: number;
  ref: number;
}

export interface Vgroup {
  name: string;
  className: string;
  members: Member[];
}

export function parseVgroup(header: Cursor): Vgroup {
  const count = header.u16();
  const tags = header.u16List(count);
  const members = header.u16List(count).map((ref, index) => ({ tag: tags[index], ref }));
  return { name: header.text(), className: header.text(), members };
}

export function refsWithTag(members: Member[], tag: number): number[] {
  return members.filter((member) => member.tag === tag).map((member) => member.ref);
}
