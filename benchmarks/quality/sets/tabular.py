"""The small tables that come with scikit-learn, tables of records, and boosted trees as they come."""

import json

import pandas as pd
import sklearn
from sklearn import datasets
from sklearn.ensemble import HistGradientBoostingClassifier

VERSION = f"scikit-learn {sklearn.__version__}"


def load(name):
    inputs, labels = getattr(datasets, f"load_{name}")(return_X_y=True)
    return {"inputs": inputs.tolist(), "labels": labels.tolist()}


def read_records(path, label):
    """The rows of a CSV file that have a label. Without `label`, the file has no header and the label is last."""
    table = pd.read_csv(path, header=0 if label else None)
    label = label or table.columns[-1]
    table = table.dropna(subset=[label])
    labels = pd.factorize(table.pop(label), sort=True)[0]
    return {"inputs": json.loads(table.to_json(orient="records")), "labels": labels.tolist()}


def boosted_trees(inputs, labels):
    """Trains on the first rows, which have labels, and returns the classes of the rest. A time is given as its parts."""
    table = pd.DataFrame(inputs)
    for name in table.select_dtypes(exclude="number").columns:
        times = pd.to_datetime(table[name], format="ISO8601", errors="coerce")
        if times.isna().all():
            table[name] = table[name].astype("category")
        else:
            table[name] = times.astype("int64")
            table[f"{name} hour"], table[f"{name} weekday"] = times.dt.hour, times.dt.weekday
    trees = HistGradientBoostingClassifier(categorical_features="from_dtype", random_state=0)
    return trees.fit(table[: len(labels)], labels).predict(table[len(labels) :]).tolist()
