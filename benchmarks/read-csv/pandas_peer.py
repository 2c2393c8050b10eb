"""Writes each table as pandas does by default, and times reading it."""

import time

import numpy as np
import pandas as pd

VERSION = f"pandas {pd.__version__}"


def write(path, rows, classes, dtype):
    random = np.random.default_rng(0)
    labels = random.integers(classes, size=rows)
    logits = random.normal(size=(rows, classes))
    logits[np.arange(rows), labels] += 3
    names = np.array([f"class {k}" for k in range(classes)])
    table = pd.DataFrame(logits.astype(dtype), columns=names)
    table.insert(0, "label", names[labels])
    table.to_csv(path, index=False)


def seconds(path):
    start = time.perf_counter()
    pd.read_csv(path)
    return time.perf_counter() - start


def checksum(path):
    """The exclusive or of the bits of every value, read with the parser that rounds correctly."""
    values = pd.read_csv(path, float_precision="round_trip").drop(columns="label").to_numpy()
    return int(np.bitwise_xor.reduce(np.ascontiguousarray(values).view(np.int32), axis=None))
