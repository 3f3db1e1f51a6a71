"""Counts a scene's pixels within 1 km of its lidar track, by class. Usage: collocate_truth.py truth.npz"""
import json
import sys

import numpy as np
from scipy.spatial import cKDTree


def place(lat, lon):
    lat, lon = np.radians(lat), np.radians(lon)
    return 6371 * np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)


truth = np.load(sys.argv[1])
track = place(truth["lidar_lat"], truth["lidar_lon"])
along = np.arange(0, len(track) - 1, 0.004)
line = np.stack([np.interp(along, np.arange(len(track)), axis) for axis in track.T], -1)
km, nearest = cKDTree(line).query(place(truth["lat"], truth["lon"]).reshape(-1, 3), distance_upper_bound=1)
kind = truth["lidar_kind"][np.round(along[nearest[km <= 1]]).astype(int)]
counts = {"count": kind >= 0, "cloud": kind > 0, "cirrus": (kind == 1) | (kind == 2), "thin_cirrus": kind == 1}
print(json.dumps({name: int(mask.sum()) for name, mask in counts.items()}))
