"""An L2P's or L3's SSES against its own dt_analysis, by quality level, with numpy."""
import json
import sys

import netCDF4
import numpy as np

with netCDF4.Dataset(sys.argv[1]) as file:
    names = ["sea_surface_temperature", "dt_analysis", "sses_bias", "sses_standard_deviation", "quality_level"]
    arrays = [file[name][0] for name in names]
valid = ~np.any([np.ma.getmaskarray(array) for array in arrays], axis=0)
sst, seen, bias, std, quality = (array.data[valid].astype(float) for array in arrays)

levels = []
for level in np.unique(quality)[::-1]:
    at = quality == level
    z = (seen[at] - bias[at]) / std[at]
    levels.append({
        "level": level,
        "count": int(at.sum()),
        "stated": {"bias": bias[at].mean(), "std": np.sqrt((std[at] ** 2).mean())},
        "seen": {"mean": seen[at].mean(), "std": seen[at].std(ddof=1)},
        "residual": {"std": (seen[at] - bias[at]).std(ddof=1)},
        "normalised": {"mean": z.mean(), "std": z.std(ddof=1)},
        # Packed values often lie exactly on a limit, where rounding decides.
        "within": [[(abs(z) <= limit + slack).mean() for slack in (-1e-3, 1e-3)] for limit in (1, 2)],
    })
print(json.dumps(levels))
