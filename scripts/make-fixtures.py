#!/usr/bin/env python3
"""Write the small SYNTHETIC files in test/fixtures with the HDF4, HDF5 and netCDF C libraries.

Needs pyhdf, h5py, hdf5plugin, netCDF4, eccodes (2.48), openpyxl and numpy, and hrepack from the HDF4 tools.
"""
import os
from pathlib import Path

from fixtures import containers, filters, geostationary, grib, grids, in_situ, infrared, lidar, microwave, modis, packed, viirs

if __name__ == "__main__":
    # HDF4 stores the path that a file was created under.
    os.chdir(Path(__file__).resolve().parent.parent / "test" / "fixtures")
    for module in (containers, filters, geostationary, grib, grids, in_situ, infrared, lidar, microwave, modis, packed, viirs):
        module.write()
