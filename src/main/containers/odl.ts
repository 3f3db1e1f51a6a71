/** The nested "NAME = VALUE" text in which HDF-EOS2 files describe themselves. */
import { FileError } from '../../shared/model/errors';
import type { Container } from './container';
import { textAttribute } from './lookup';

/** Real metadata nests five deep. */
const MAX_NESTING = 64;
/** A quoted text, a mark, or a bare word. A lone quote is the start of a text that never ends. */
const TOKEN = /"[^"]*"|[=(),"]|[^\s=(),"]+/g;

/** A GROUP or an OBJECT. Every value is a list, without its quotes. */
export interface OdlNode {
  name: string;
  values: Map<string, string[]>;
  children: OdlNode[];
}

export function parseOdl(path: string, text: string): OdlNode {
  const damaged = (cause: string): FileError =>
    new FileError(path, `its ODL metadata is damaged: ${cause}`);
  const tokens: string[] = text.match(TOKEN) ?? [];
  if (tokens.includes('"')) throw damaged('a quotation never ends');
  const open: OdlNode[] = [{ name: '', values: new Map(), children: [] }];
  let at = 0;

  function readValue(): string[] {
    const items: string[] = [];
    let depth = 0;
    do {
      const token = tokens[at++];
      if (token === undefined) throw damaged('it ends inside a value');
      if (token === '(') depth++;
      else if (token === ')') depth--;
      else if (token !== ',') items.push(token.replaceAll('"', ''));
    } while (depth > 0);
    return items;
  }

  while (at < tokens.length) {
    const key = tokens[at++];
    const hasValue = tokens[at] === '=';
    if (hasValue) at++;
    const value = hasValue ? readValue() : [];
    const current = open[open.length - 1];
    if (key === 'GROUP' || key === 'OBJECT') {
      const node: OdlNode = { name: value[0] ?? '', values: new Map(), children: [] };
      current.children.push(node);
      if (open.push(node) > MAX_NESTING)
        throw new FileError(
          path,
          `its ODL metadata nests deeper than ${MAX_NESTING}, which is the limit`,
        );
    } else if (key === 'END_GROUP' || key === 'END_OBJECT') {
      if (open.length === 1) throw damaged(`${key} closes nothing`);
      open.pop();
    } else if (hasValue) {
      current.values.set(key, value);
    }
  }
  if (open.length > 1) throw damaged(`it ends inside ${open[open.length - 1].name}`);
  return open[0];
}

/** The node and everything inside it. */
function allNodes(node: OdlNode): OdlNode[] {
  return [node, ...node.children.flatMap(allNodes)];
}

/** Reads an attribute such as "CoreMetadata", whose text continues from ".0" into ".1" and on. */
function readOdl(container: Container, name: string): OdlNode[] {
  let text = '';
  for (let part = 0; ; part++) {
    const raw = container.attributes[`${name}.${part}`];
    const piece =
      typeof raw === 'string' ? raw : textAttribute(container.attributes, `${name}.${part}`);
    if (piece === undefined) return allNodes(parseOdl(container.path, text));
    text += piece;
  }
}

/** The VALUE of one OBJECT of the granule's inventory. */
export function coreMetadata(container: Container, object: string): string | undefined {
  return coreMetadataList(container, object)[0];
}

export function coreMetadataList(container: Container, object: string): string[] {
  return (
    readOdl(container, 'CoreMetadata')
      .find(({ name }) => name === object)
      ?.values.get('VALUE') ?? []
  );
}

/** Data index = offset + increment × geolocation index. */
export interface DimensionMap {
  geoDimension: string;
  dataDimension: string;
  offset: number;
  increment: number;
}

/** Those of the named swath, or of the first. */
export function dimensionMaps(container: Container, swathName?: string): DimensionMap[] {
  const swaths = readOdl(container, 'StructMetadata').filter(({ values }) =>
    values.has('SwathName'),
  );
  const swath =
    swaths.find(({ values }) => values.get('SwathName')?.[0] === swathName) ?? swaths.at(0);
  return (swath ? allNodes(swath) : [])
    .filter(({ values }) => values.has('Increment'))
    .map(({ values }) => ({
      geoDimension: String(values.get('GeoDimension')),
      dataDimension: String(values.get('DataDimension')),
      offset: Number(values.get('Offset')),
      increment: Number(values.get('Increment')),
    }));
}
