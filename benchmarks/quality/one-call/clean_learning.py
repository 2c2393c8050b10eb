"""cleanlab's CleanLearning: as it comes, and around a logistic regression that is tuned on standardised columns."""

import time
import warnings

import cleanlab
import numpy as np
from cleanlab.classification import CleanLearning
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, StratifiedShuffleSplit
from sklearn.preprocessing import StandardScaler

VERSION = f"cleanlab {cleanlab.__version__}"
warnings.simplefilter("ignore")


def fit_and_predict(train, labels, held_out, tuned):
    """`train` and `held_out` name .npy files. Returns the classes of the held-out rows, and the seconds of the fit."""
    inputs, others, model = np.load(train), np.load(held_out), None
    if tuned:
        scaler = StandardScaler().fit(inputs)
        inputs, others = scaler.transform(inputs), scaler.transform(others)
        split = StratifiedShuffleSplit(1, test_size=0.2, random_state=0)
        search = GridSearchCV(LogisticRegression(), {"C": [0.001, 0.01, 0.1]}, scoring="neg_log_loss", cv=split, refit=False)
        model = LogisticRegression(**search.fit(inputs, labels).best_params_)
    start = time.perf_counter()
    cleaner = CleanLearning(model, seed=0, find_label_issues_kwargs={"n_jobs": 1}).fit(inputs, np.array(labels))
    seconds = time.perf_counter() - start
    return {"predicted": cleaner.predict(others).tolist(), "seconds": seconds}
