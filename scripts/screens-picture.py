#!/usr/bin/env python3
"""Draw the 11 µm image of a swath, and over it what each screen calls good."""
import argparse
import subprocess
import tempfile
from pathlib import Path

import netCDF4
import numpy as np
from PIL import Image

CLI = Path(__file__).resolve().parent.parent / "bin" / "swathscope.js"
WARM_K, COLD_K = 294, 270
GOOD, RULE = (30, 120, 220), (255, 160, 0)


def screened(files, screen):
    """The grey image, and which of its pixels are good."""
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder) / "result.nc"
        subprocess.run(["node", CLI, "process", *files, "--screen", screen, "-o", result], check=True, capture_output=True)
        with netCDF4.Dataset(result) as file:
            kelvin = file["brightness_temperature_11um"][0].filled(COLD_K)
            good = file["quality_level"][0] >= 4
    grey = 255 * np.clip((WARM_K - kelvin) / (WARM_K - COLD_K), 0, 1)
    return np.repeat(grey[..., None], 3, axis=2), good


def joined(panels, axis):
    rule = np.full_like(panels[0].take([0], axis), RULE)
    return np.concatenate([part for panel in panels for part in (rule, panel)][1:], axis)


def panels_of(files, screens):
    results = [screened(files, screen) for screen in screens]
    return [results[0][0]] + [np.where(good[..., None], GOOD, grey) for grey, good in results]


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("target", help="the PNG to write")
parser.add_argument("--scene", nargs="+", action="append", required=True, help="the files of one swath; repeat it for more rows")
parser.add_argument("--screens", nargs="+", required=True)
parser.add_argument("--strips", action="store_true", help="stack and stretch the panels, for a swath of few rows")
options = parser.parse_args()

rows = [joined(panels_of(files, options.screens), 0 if options.strips else 1) for files in options.scene]
picture = Image.fromarray(joined(rows, 0).astype("uint8"))
if options.strips:
    picture = picture.resize((2 * picture.width, 5 * picture.height), Image.NEAREST)
picture.save(options.target, optimize=True)
