#!/usr/bin/env python3
"""Write the small SYNTHETIC files in test/fixtures with the HDF4 and HDF5 C libraries.

Needs pyhdf, h5py and numpy, and hrepack from the HDF4 tools.
"""
import os
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pyhdf.VS  # noqa: F401  (adds HDF.vstart)
from pyhdf.HDF import HC, HDF
from pyhdf.SD import SD, SDC

FOLDER = Path(__file__).resolve().parent.parent / "test" / "fixtures"
ROWS, COLS = 20, 24
# 2016-06-01 05:55:01.42 UTC, and one scan later.
SCAN_TIMES = np.array([738914110.42, 738914111.897])


def create(name):
    file = SD(name, SDC.WRITE | SDC.CREATE | SDC.TRUNC)
    file.comment = "SYNTHETIC test fixture"
    return file


def number_type(array):
    return getattr(SDC, array.dtype.name.upper())


def add(file, name, array, coder=None, **attributes):
    dataset = file.create(name, number_type(array), array.shape)
    if coder:
        dataset.setcompress(coder, 6)
    for key, value in attributes.items():
        text = isinstance(value, str)
        dataset.attr(key).set(SDC.CHAR8 if text else number_type(value), value if text else value.tolist())
    dataset[:] = array
    dataset.endaccess()


def add_table(name, table_name, fields, records):
    file = HDF(name, HC.WRITE)
    tables = file.vstart()
    table = tables.create(table_name, fields)
    table.write(records)
    table.detach()
    tables.end()
    file.close()


def storage():
    """Every array holds 100 × row + column, each stored in another way."""
    values = (100 * np.arange(30)[:, None] + np.arange(17)).astype("int16")
    file = create("unchunked.hdf")
    add(file, "plain", values, units="K", scale_factor=np.float32(0.01), pair=np.int32([-1, 7]))
    add(file, "deflated", values.astype("float64"), SDC.COMP_DEFLATE)
    add(file, "chunked", values.astype("uint32"))
    # Two arrays that grow in turn force the library to use linked blocks.
    growing = [file.create(name, SDC.INT16, (SDC.UNLIMITED, 17)) for name in ("linked", "linked too")]
    for row in range(30):
        for dataset in growing:
            dataset[row] = values[row]
    file.create("unwritten", SDC.INT16, (2, 3)).setfillvalue(-5)
    file.end()
    add_table("unchunked.hdf", "records", (("flag", HC.INT8, 1), ("pair", HC.FLOAT64, 2)),
              [[row, [row + 0.5, -row]] for row in range(3)])
    subprocess.run(["hrepack", "-i", "unchunked.hdf", "-o", "chunked.hdf", "-m", "1",
                    "-c", "chunked:8x5", "-t", "chunked:GZIP 6"], check=True)


def modis_file(name, product, platform):
    file = create(name)
    items = {"SHORTNAME": product, "ASSOCIATEDPLATFORMSHORTNAME": platform,
             "RANGEBEGINNINGDATE": "2016-06-01", "RANGEBEGINNINGTIME": "05:55:00.000000"}
    text = "".join(f'  OBJECT  = {key}\n    NUM_VAL = 1\n    VALUE   = "{value}"\n  END_OBJECT = {key}\n'
                   for key, value in items.items())
    file.attr("CoreMetadata.0").set(SDC.CHAR8, text + "END\n")
    return file


def add_geometry(file, every):
    """A swath over the date line: latitude 0.01 × row, longitude 179.88 + 0.01 × column."""
    row, col = np.mgrid[:ROWS, :COLS]
    add(file, "Latitude", (0.01 * row).astype("float32")[every], _FillValue=np.float32(-999))
    add(file, "Longitude", ((179.88 + 0.01 * col + 180) % 360 - 180).astype("float32")[every])
    for name, degrees in (("SensorZenith", abs(col - 11.5)), ("SolarZenith", 0 * col + 120)):
        add(file, name, (100 * degrees).astype("int16")[every], scale_factor=np.float64(0.01))


def modis_l1b(name, product, platform, tie_points=True):
    """Radiances of 0.36, 9.0 and 8.4 in bands 20, 31 and 32, with faults along row 0 of band 31."""
    file = modis_file(name, product, platform)
    counts = np.stack([np.full((ROWS, COLS), count, "uint16") for count in (4600, 11000, 10400)])
    counts[1, 0, :6] = 32767, 65533, 65531, 65535, 40000, 1500
    add(file, "EV_1KM_Emissive", counts, SDC.COMP_DEFLATE, band_names="20,31,32",
        radiance_scales=np.float32([1e-4, 1e-3, 1e-3]), radiance_offsets=np.float32([1000, 2000, 2000]))
    uncertainty = np.zeros(counts.shape, "uint8")
    uncertainty[1, 0, 6] = 15
    add(file, "EV_1KM_Emissive_Uncert_Indexes", uncertainty, SDC.COMP_DEFLATE)
    if tie_points:
        add_geometry(file, np.s_[2::5, 2::5])
    file.end()
    add_table(name, "Level 1B Swath Metadata", (("EV Sector Start Time", HC.FLOAT64, 1),),
              [[time] for time in SCAN_TIMES.tolist()])


def modis_geolocation(name, seconds_later):
    file = modis_file(name, "MYD03", "Aqua")
    add_geometry(file, np.s_[:, :])
    surface = np.full((ROWS, COLS), 7, "uint8")
    surface[-1] = 1
    add(file, "Land/SeaMask", surface, _FillValue=np.uint8(221))
    add(file, "EV start time", SCAN_TIMES + seconds_later)
    file.end()


def cloud_layers(name, slots):
    """Seven records northwards along 179.99° E, 75 s behind the MODIS fixtures."""
    ice, water = 28090, 2 | 2 << 5
    # Top in km, top in °C, optical depth, opaque, flags.
    columns = [[], [(15, -70, 0.3, 0, ice)], [(15, -70, 0.2, 0, ice), (11, -37, 0.2, 0, ice)],
               [(9, -36.9, 0.1, 0, ice)], [(15, -70, 0.05, 0, ice), (1, 15, 3, 1, water)],
               [(14, -65, 0.1, 1, ice)], [(14, -65, -7.777, 0, ice)]]
    shots = 0.045 * np.arange(len(columns))[:, None] + [-0.02, 0, 0.02]
    file = create(name)
    add(file, "Latitude", shots.astype("float32"), valid_range="-90.0...90.0")
    add(file, "Longitude", np.full(shots.shape, 179.99, "float32"))
    add(file, "Profile_Time", np.full(shots.shape, SCAN_TIMES[0] + 75))
    add(file, "Number_Layers_Found", np.int8([[len(layers)] for layers in columns]))
    variables = (("Layer_Top_Altitude", np.float32(-9999)), ("Layer_Top_Temperature", np.float32(-9999)),
                 ("Feature_Optical_Depth_532", np.float32(-9999)), ("Opacity_Flag", np.int8(99)),
                 ("Feature_Classification_Flags", np.uint16(1)))
    for part, (variable, fill) in enumerate(variables):
        array = np.full((len(columns), slots), fill)
        for record, layers in enumerate(columns):
            array[record, :len(layers)] = [layer[part] for layer in layers]
        add(file, variable, array, fillvalue=fill)
    file.end()


def hdf5_types():
    with h5py.File("types.h5", "w") as file:
        values = 100 * np.arange(30)[:, None] + np.arange(17)
        file.create_dataset("group/big_endian", data=values.astype(">i2"))
        file.create_dataset("deflated", data=values.astype("<f4"), compression="gzip", shuffle=True)
        file["deflated"].attrs.update(units="K", scale_factor=np.float32([0.01]), big=np.int64(7))
        file["scalar"] = np.int64(1136073600)
        file["words"] = ["one", "two"]


if __name__ == "__main__":
    # HDF4 stores the path that a file was created under.
    os.chdir(FOLDER)
    storage()
    modis_l1b("l1b-aqua.hdf", "MYD021KM", "Aqua")
    modis_l1b("l1b-terra.hdf", "MOD021KM", "Terra")
    modis_l1b("l1b-unknown-platform.hdf", "L1B", "Other")
    modis_l1b("l1b-no-tie-points.hdf", "MYD021KM", "Aqua", tie_points=False)
    modis_geolocation("geolocation-aqua.hdf", 0)
    modis_geolocation("geolocation-next-granule.hdf", 300)
    cloud_layers("cloud-layers.hdf", 10)
    cloud_layers("aerosol-layers.hdf", 8)
    hdf5_types()
