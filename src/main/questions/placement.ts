import { placementWarnings, type SwathExtent } from '../../shared/api/layers';
import type { BuiltMesh } from '../../shared/mesh/build-mesh';
import { foreseeFootprint } from '../../shared/mesh/foresee-footprint';
import { MeshLocator } from '../../shared/mesh/locate';
import { joinMeshes, type Mesh, meshOfRows } from '../../shared/mesh/mesh';
import { buildStripMesh } from '../../shared/mesh/strip-mesh';
import { mapStripsOf, type Rows } from '../../shared/mesh/strips';
import type { Swath } from '../../shared/model/products';
import { isLarge } from '../../shared/model/windows';
import type { Granule } from '../fields/granule';
import { vectorRows } from './layers';

function samePositions(one: Swath, other: Swath): boolean {
  return ['lat', 'lon'].every((name) => one.fields.get(name) === other.fields.get(name));
}

const PLACEMENTS = new WeakMap<Granule, Placement>();

/** A granule's mesh, built a piece at a time as its rows are asked for. */
export class Placement {
  /** It was taken over from the files that were open before. */
  readonly isKept: boolean;
  private readonly pieces: Rows[];
  private readonly done: { meshes: Map<number, BuiltMesh>; extent?: SwathExtent };

  constructor(
    private readonly granule: Granule,
    earlier?: Placement,
  ) {
    const { swath } = granule;
    this.pieces = isLarge(swath) ? mapStripsOf(swath) : [[0, swath.rows]];
    this.isKept = earlier !== undefined && samePositions(earlier.granule.swath, swath);
    this.done = earlier && this.isKept ? earlier.done : { meshes: new Map() };
    PLACEMENTS.set(granule, this);
  }

  private piece(at: number): BuiltMesh {
    const { granule, done } = this;
    const built =
      done.meshes.get(at) ??
      buildStripMesh(granule.swath, this.pieces[at], (rows) => vectorRows(granule, rows));
    done.meshes.set(at, built);
    return built;
  }

  /** The blocks that start in these rows. */
  mesh(rows: Rows): Mesh {
    return joinMeshes(
      this.pieces.flatMap(([from, to], at) =>
        from < rows[1] && to > rows[0] ? [meshOfRows(this.piece(at).mesh, rows)] : [],
      ),
    );
  }

  /** Places the first piece, and gives what is to be said of all that are placed. */
  warnings(): string[] {
    const placed = [this.piece(0), ...this.done.meshes.values()];
    return placementWarnings(Math.max(...placed.map(({ tolerancePixels }) => tolerancePixels)));
  }

  /** Places every row. */
  extent(): SwathExtent {
    const meshes = this.pieces.map((_, at) => this.piece(at).mesh);
    this.done.extent ??= {
      footprint: new MeshLocator(...meshes).footprint() ?? null,
      warnings: this.warnings(),
    };
    return this.done.extent;
  }

  /** Places no more than the first piece. */
  foreseenExtent(): SwathExtent {
    if (this.done.extent || this.pieces.length === 1) return this.extent();
    const footprint = foreseeFootprint(this.piece(0).mesh, this.granule.swath) ?? null;
    return { footprint, warnings: this.warnings() };
  }
}

export function placementOf(granule: Granule): Placement {
  return PLACEMENTS.get(granule) ?? new Placement(granule);
}
