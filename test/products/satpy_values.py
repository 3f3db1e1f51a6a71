"""Print what Satpy reads, as JSON. Usage: satpy_values.py READER NAME[@RESOLUTION],... FILE..."""
import json
import sys

import numpy as np
from satpy import DataQuery
from satpy.readers import load_readers

reader_name, requests, *files = sys.argv[1:]
reader = load_readers(filenames=files, reader=reader_name)[reader_name]
result = {}
for request in requests.split(","):
    name, _, resolution = request.partition("@")
    key = reader.get_dataset_key(DataQuery(name=name, resolution=int(resolution) if resolution else "*"))
    # Scene.load would also attach positions, which it can interpolate only in a swath of full width.
    values = reader._load_dataset_data(reader._get_file_handlers(key), key).values
    result[request] = [None if np.isnan(value) else float(value) for value in values.ravel()]
print(json.dumps(result))
