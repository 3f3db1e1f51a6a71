#!/usr/bin/env python3
"""Draw what each screen calls clear over the 11 µm image. Usage: screens-picture.py SWATH OUT.png"""
import subprocess
import sys
import tempfile
from pathlib import Path

import netCDF4
import numpy as np
from PIL import Image

CLI = Path(__file__).resolve().parent.parent / "bin" / "swathscope.js"
WARM_K, COLD_K = 294, 270
CLEAR, RULE = (30, 120, 220), (255, 160, 0)

swath, target = sys.argv[1:]
strips = []
with tempfile.TemporaryDirectory() as folder:
    for screen in ("obpg", "virs", "cem"):
        result = Path(folder) / f"{screen}.nc"
        subprocess.run(["node", CLI, "process", swath, "--screen", screen, "-o", result], check=True, capture_output=True)
        with netCDF4.Dataset(result) as file:
            kelvin = file["brightness_temperature_11um"][0].filled(COLD_K)
            clear = file["quality_level"][0] >= 4
        grey = np.repeat(255 * np.clip((WARM_K - kelvin) / (WARM_K - COLD_K), 0, 1)[..., None], 3, axis=2)
        strips = strips or [grey]
        strips += [np.full((1, grey.shape[1], 3), RULE), np.where(clear[..., None], CLEAR, grey)]
picture = Image.fromarray(np.vstack(strips).astype("uint8"))
picture.resize((2 * picture.width, 5 * picture.height), Image.NEAREST).save(target)
