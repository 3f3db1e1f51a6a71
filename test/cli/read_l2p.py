"""Prints what xarray and Satpy read from an L2P file, and which of GDS 2's requirements it lacks."""
import json
import os
import sys

import numpy as np
import satpy
import xarray as xr

# Those of GDS 2.0 that the measured NAVO and REMSS files have, and those that 2.1 adds.
ATTRIBUTES = """Conventions title summary references institution history comment license id naming_authority
product_version uuid gds_version_id netcdf_version_id date_created file_quality_level spatial_resolution
start_time time_coverage_start stop_time time_coverage_end northernmost_latitude southernmost_latitude
easternmost_longitude westernmost_longitude source platform sensor Metadata_Conventions metadata_link keywords
keywords_vocabulary standard_name_vocabulary geospatial_lat_units geospatial_lat_resolution geospatial_lon_units
geospatial_lon_resolution acknowledgment creator_name creator_email creator_url project publisher_name
publisher_url publisher_email processing_level cdm_data_type instrument instrument_vocabulary platform_vocabulary
geospatial_lat_min geospatial_lat_max geospatial_lon_min geospatial_lon_max geospatial_bounds""".split()
VARIABLES = """lat lon time sea_surface_temperature sst_dtime sses_bias sses_standard_deviation dt_analysis
wind_speed sea_ice_fraction aerosol_dynamic_indicator l2p_flags quality_level""".split()


def summary(values):
    known = np.asarray(values, dtype=float)
    known = known[np.isfinite(known)]
    return {"count": int(known.size), "mean": float(known.mean()) if known.size else None}


path = sys.argv[1]
data = xr.open_dataset(path, decode_timedelta=False)
# Satpy picks its files by name, and knows only those of two producers.
alias = os.path.join(sys.argv[2], "S-OSI_-FRA_-NPP_-NARSST_FIELD-202010141300Z.nc")
os.link(path, alias)
scene = satpy.Scene([alias], reader="ghrsst_l2")
scene.load(["sea_surface_temperature"])
print(json.dumps({
    "lacking": [name for name in ATTRIBUTES if name not in data.attrs] + [name for name in VARIABLES if name not in data],
    "attributes": {name: str(value) for name, value in data.attrs.items()},
    "shape": data.lat.shape,
    "variables": {name: {**summary(one), "comment": one.attrs.get("comment")} for name, one in data.data_vars.items()},
    "satpy": {**summary(scene["sea_surface_temperature"]), "start": scene.start_time.isoformat()},
}))
