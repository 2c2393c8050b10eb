"""`python peers.py FEATURE` does a feature's work on the files of the current folder, as a user's script would.

Each function imports and reads what it needs, and returns the work itself and how to write its result. The script
prints one line when all that is done once, and then the seconds of the work alone.
"""

import glob
import os
import sys
import time
import warnings

import numpy as np

warnings.simplefilter("ignore")
os.environ.update(HF_HUB_DISABLE_TELEMETRY="1", HF_HUB_DISABLE_PROGRESS_BARS="1")


def write_csv(values):
    import pandas as pd

    pd.DataFrame(values).to_csv("peer.csv")


def write_npy(values):
    np.save("peer.npy", values)


def load():
    return [np.load(f"{name}.npy") for name in ("rows", "labels", "new")]


def sets():
    from mapie.classification import SplitConformalClassifier
    from scipy.special import softmax
    from sklearn.base import BaseEstimator, ClassifierMixin

    class Softmax(ClassifierMixin, BaseEstimator):
        fit = lambda self, logits, labels: setattr(self, "classes_", np.arange(logits.shape[1])) or self
        predict = lambda self, logits: logits.argmax(1)
        predict_proba = lambda self, logits: softmax(logits, 1)

    rows, labels, new = load()
    work = lambda: SplitConformalClassifier(Softmax().fit(rows, labels)).conformalize(rows, labels).predict_set(new)[1]
    return work, lambda found: write_csv(["|".join(map(str, np.flatnonzero(row))) for row in found])


def intervals():
    import pandas as pd
    from mapie.regression import SplitConformalRegressor
    from sklearn.base import BaseEstimator, RegressorMixin

    class Given(RegressorMixin, BaseEstimator):
        fit = lambda self, rows, targets: setattr(self, "fitted_", True) or self
        predict = lambda self, rows: rows[:, 0]

    table = pd.read_csv("rows.csv")
    rows, targets = table[["prediction"]].to_numpy(), table["target"].to_numpy()
    work = lambda: SplitConformalRegressor(Given().fit(rows, targets)).conformalize(rows, targets).predict_interval(rows)
    return work, lambda found: write_csv(found[1][:, :, 0])


def knn():
    from sklearn.neighbors import NearestNeighbors
    from sklearn.preprocessing import normalize

    rows, _, new = load()
    return lambda: NearestNeighbors(n_neighbors=10).fit(normalize(rows)).kneighbors(normalize(new))[0][:, -1], write_npy


def mahalanobis():
    from scipy.linalg import cholesky, solve_triangular
    from sklearn.covariance import oas
    from sklearn.metrics import pairwise_distances

    rows, labels, new = load()

    def work():
        means = np.array([rows[labels == k].mean(0, dtype=float) for k in range(labels.max() + 1)])
        factor = cholesky(oas(rows - means[labels], assume_centered=True)[0], lower=True)
        whiten = lambda values: solve_triangular(factor, values.T, lower=True).T
        return pairwise_distances(whiten(new), whiten(means)).min(1)

    return work, write_npy


def labels():
    from cleanlab.classification import CleanLearning

    rows, given, _ = load()
    return lambda: CleanLearning(seed=0, find_label_issues_kwargs={"n_jobs": 1}).find_label_issues(rows, given), write_csv


def fit():
    import joblib
    from cleanlab.classification import CleanLearning

    rows, given, _ = load()
    work = lambda: CleanLearning(seed=0, find_label_issues_kwargs={"n_jobs": 1}).fit(rows, given)
    return work, lambda model: joblib.dump(model, "peer.joblib")


def predict():
    import joblib

    (classifier, gaussian), new = joblib.load("model.joblib"), np.load("new.npy")
    work = lambda: (*classifier.predict_set(new), gaussian.mahalanobis(new))
    return work, lambda found: write_csv(np.c_[found[0], found[1][:, :, 0], found[2]])


def texts():
    import pandas as pd
    from sentence_transformers import SentenceTransformer

    model, lines = SentenceTransformer("sentence-transformers/all-MiniLM-L6-v2"), list(pd.read_csv("rows.csv")["text"])
    return lambda: model.encode(lines), write_npy


def pictures():
    import timm
    import torch
    from PIL import Image

    model = timm.create_model("hf_hub:timm/resnet18.a1_in1k", pretrained=True, num_classes=0).eval()
    prepare = timm.data.create_transform(**timm.data.resolve_model_data_config(model))
    pixels = lambda: torch.stack([prepare(Image.open(path)) for path in glob.glob("pictures/*")])
    return torch.inference_mode()(lambda: torch.cat([model(batch) for batch in pixels().split(16)])), write_npy


def reader(extension):
    """Reads labelled logits, with the least of `readOutputs`' checks: finite numbers, known labels, and the accuracy."""
    if extension == "npz":
        read = np.load
    elif extension == "safetensors":
        from safetensors.numpy import load_file as read
    else:
        import pandas as pd

        def read(path):
            jsonl = lambda path: pd.read_json(path, lines=True)
            table = ({"xlsx": pd.read_excel, "jsonl": jsonl}.get(extension) or getattr(pd, f"read_{extension}"))(path)
            return {"logits": table.iloc[:, 1:].to_numpy(), "labels": table.columns[1:].get_indexer(table["label"])}

    def work():
        arrays = read(f"rows.{extension}")
        logits, labels = arrays["logits"], arrays["labels"]
        assert np.isfinite(logits).all() and 0 <= labels.min() <= labels.max() < logits.shape[1]
        return logits, labels, (logits.argmax(1) == labels).mean()

    def calibrate(found):
        """The threshold of LAC's sets, which the command works out too."""
        logits, labels, _ = found
        odds = np.exp(logits - logits.max(1, keepdims=True))
        write_npy(np.quantile(1 - odds[np.arange(len(odds)), labels] / odds.sum(1), 0.9))

    return work, calibrate


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


work, write = globals()[sys.argv[1]]() if sys.argv[1] in globals() else reader(sys.argv[1])
result, first = timed(work)
write(result)
print("written", flush=True)
seconds = [first]
while sum(seconds) < 2 and len(seconds) < 20:
    seconds.append(timed(work)[1])
print(min(seconds))
