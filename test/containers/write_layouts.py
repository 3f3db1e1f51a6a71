"""Writes SYNTHETIC arrays with the HDF5 C library. Usage: write_layouts.py OUT.h5 LAYOUTS_JSON

It prints where each array's first stored chunk lies.
"""
import json
import sys

import h5py
import numpy as np


def options(storage):
    stated = {name: tuple(value) if name == "chunks" else value for name, value in storage.items()}
    if stated.pop("twice", False):
        stated["dcpl"] = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        stated["dcpl"].set_shuffle()
        stated["dcpl"].set_deflate(1)
        stated["dcpl"].set_deflate(1)
    return stated


path, layouts = sys.argv[1], json.loads(sys.argv[2])
random = np.random.default_rng(1)
extents = []
with h5py.File(path, "w", libver=layouts["format"], userblock_size=layouts["userBlock"]) as file:
    for at, layout in enumerate(layouts["arrays"]):
        shape = layout["shape"]
        array = file.create_dataset(f"a{at}", shape, layout["type"], fillvalue=7, **options(layout["storage"]))
        values = random.integers(0, 120, shape) * (1.5 if "f" in layout["type"] else 1)
        rows = shape[-2] // 2 if layout["isHalfWritten"] else shape[-2]
        array[..., :rows, :] = values[..., :rows, :]
        first = array.chunks and array.id.get_num_chunks() and array.id.get_chunk_info(0)
        extents.append(first and [first.byte_offset, first.size])
print(json.dumps(extents))
