"""The least that a model can do, on the protocol alone."""

import json
import sys

for line in sys.stdin:
    print(json.dumps({"outputs": {"value": json.loads(line)["seed"] / 2**31}}), flush=True)
