"""The small tables that come with scikit-learn, as they are."""

import sklearn
from sklearn import datasets

VERSION = f"scikit-learn {sklearn.__version__}"


def load(name):
    inputs, labels = getattr(datasets, f"load_{name}")(return_X_y=True)
    return {"inputs": inputs.tolist(), "labels": labels.tolist()}
