"""dt_analysis in bins of wind: for all pixels, then for three regimes of vapour. Usage: binned.py L2P..."""
import json
import sys

import netCDF4
import numpy as np


def read(name):
    return np.concatenate([netCDF4.Dataset(path)[name][:].filled(np.nan).ravel() for path in sys.argv[1:]]).astype(float)


difference, wind, vapour = read("dt_analysis"), read("wind_speed"), read("water_vapor")
good = (read("quality_level") >= 4) & (read("lat") >= -9.5) & np.isfinite(wind)


def bins(chosen):
    for edge in range(0, 16, 2):
        values = difference[chosen & (wind >= edge) & (wind < edge + 2)]
        q25, median, q75 = np.percentile(values, [25, 50, 75])
        yield {"from": edge, "count": len(values), "mean": values.mean(), "std": values.std(ddof=1),
               "median": median, "q25": q25, "q75": q75, "rsd": (q75 - q25) / 1.349,
               "cumulative": (chosen & (wind < edge + 2)).sum() / chosen.sum()}


regimes = [good, vapour < 20, (vapour >= 20) & (vapour < 50), vapour >= 50]
print(json.dumps([list(bins(good & regime)) for regime in regimes]))
