"""Writes a SYNTHETIC L2P of 8000 x 8000 pixels in which no value is stored. Usage: make_empty.py OUT.nc"""
import sys

import netCDF4

with netCDF4.Dataset(sys.argv[1], "w") as file:
    file.setncatts({"processing_level": "L2P", "sensor": "VIIRS", "platform": "NPP", "comment": "SYNTHETIC"})
    for name, size in {"time": 1, "nj": 8000, "ni": 8000}.items():
        file.createDimension(name, size)
    time = file.createVariable("time", "i4", "time")
    time.units = "seconds since 1981-01-01 00:00:00"
    time[:] = 1294783200
    for name in ("lat", "lon"):
        file.createVariable(name, "f4", ("nj", "ni"), zlib=True, chunksizes=(1000, 1000))
    for name, kind in {"sea_surface_temperature": "i2", "sst_dtime": "i2", "quality_level": "i1"}.items():
        file.createVariable(name, kind, ("time", "nj", "ni"), zlib=True, chunksizes=(1, 1000, 1000), fill_value=-128)
