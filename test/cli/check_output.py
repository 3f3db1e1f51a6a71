"""Open what `process` wrote with xarray, compare it with the scene's truth, and print JSON.

The quality levels are worked out afresh here, with numpy, for a night Aqua scene over open sea.
"""
import json
import sys

import numpy as np
import xarray
from scipy.ndimage import maximum_filter, minimum_filter

result = xarray.open_dataset(sys.argv[1]).isel(time=0)
truth = np.load(sys.argv[2])


def worst_error(name, expected):
    return float(np.nanmax(np.abs(result[name].values - expected)))


def spread(*bands):
    return np.maximum(*(maximum_filter(band, 3, mode="nearest") - minimum_filter(band, 3, mode="nearest")
                        for band in bands))


t37, t39, t40, t11, t12 = (truth[f"bt{band}"] - 273.15 for band in (20, 22, 23, 31, 32))
zenith, reference = truth["zenith"], truth["sst"] - 273.15
slant, split = 1 / np.cos(np.radians(zenith)) - 1, t11 - t12
dry = 1.231 + 0.947 * t11 + 0.168 * split * reference + 1.817 * split * slant
moist = 2.545 + 0.905 * t11 + 0.125 * split * reference + 1.666 * split * slant
sst = dry + np.clip((split - 0.5) / 0.4, 0, 1) * (moist - dry)
sst4 = -0.002 + 1.0046 * (t39 + 273.15) + 0.5065 * (t39 - t40) + 1.5828 * slant - 273.15
column = np.arange(1354)

bad = (np.minimum.reduce([t37, t39, t40, t11, t12]) < -4) | (sst < -1.8) | (spread(t11, t12) > 1.2)
bad |= (abs(sst - reference) > 5) | (column < 2) | (column > 1351)
poor = (abs(sst - reference) > 3) | (sst - sst4 < -1)
fair = (spread(t11, t12) > 0.7) | (zenith > 55) | (sst - sst4 < -0.8)
level = np.select([bad, poor, fair], [3, 2, 1], 0)
level += (level < 3) & (spread(t39, t40) > 0.7)

print(json.dumps({
    "time": str(result.time.values),
    "latError": worst_error("lat", truth["lat"]),
    "bt11Error": worst_error("brightness_temperature_11um", truth["bt31"]),
    "sstError": worst_error("sea_surface_temperature", sst + 273.15),
    "sameQuality": float(np.mean(result.quality_level.values == 5 - level)),
    "recipe": json.loads(result.attrs["swathscope_recipe"]),
}))
