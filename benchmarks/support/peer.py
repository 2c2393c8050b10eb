"""Runs a script for python-peer.ts, and answers calls to its functions, one line of JSON each.

The script is a plain module that defines VERSION, such as "TorchCP 1.2.1".
"""

import importlib.util
import json
import os
import sys

# Whatever a library prints must not be taken for an answer.
answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)


def answer(value):
    print(json.dumps(value), file=answers, flush=True)


del sys.argv[0]
sys.path[0] = os.path.dirname(sys.argv[0])
spec = importlib.util.spec_from_file_location("peer_script", sys.argv[0])
script = importlib.util.module_from_spec(spec)
try:
    spec.loader.exec_module(script)
except ModuleNotFoundError as error:
    answer({"absent": str(error)})
    sys.exit()

answer({"version": script.VERSION})
for line in sys.stdin:
    request = json.loads(line)
    answer(getattr(script, request["method"])(**request["keywords"]))
