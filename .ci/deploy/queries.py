"""Prints a Grafana dashboard's queries as Prometheus rules, so that promtool can parse them."""

import json
import sys
from pathlib import Path

rules = [
    {
        "record": f"panel_{panel['id']}_{target['refId']}",
        "expr": target["expr"].replace("$__rate_interval", "1m"),
    }
    for panel in json.loads(Path(sys.argv[1]).read_text())["panels"]
    for target in panel["targets"]
]
print(json.dumps({"groups": [{"name": "dashboard", "rules": rules}]}))
