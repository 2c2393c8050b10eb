"""MAPIE behind an estimator that does nothing but the softmax, which MAPIE leaves to the model."""

import warnings

import mapie
import numpy as np
from mapie.classification import SplitConformalClassifier
from peer_workload import Workload
from sklearn.base import BaseEstimator, ClassifierMixin

VERSION = f"MAPIE {mapie.__version__}"
warnings.simplefilter("ignore")
workload = Workload()
load = workload.load


class Softmax(ClassifierMixin, BaseEstimator):
    def fit(self, logits, labels):
        self.classes_ = np.arange(logits.shape[1])
        return self

    def predict(self, logits):
        return logits.argmax(1)

    def predict_proba(self, logits):
        weights = logits - logits.max(1, keepdims=True)
        np.exp(weights, out=weights)
        weights /= weights.sum(1, keepdims=True)
        return weights


def usages(method):
    # MAPIE's RAPS searches for its penalty again in every call, so one call is its fastest.
    return [{"batch": batch} for batch in ([len(workload.labels)] if method == "raps" else workload.batch_sizes(method))]


def run(method, batch, share=1):
    def calibrate(logits, labels):
        classifier = SplitConformalClassifier(Softmax().fit(logits, labels), 0.9, method, random_state=0)
        classifier.conformalize(logits, labels)
        options = {"include_last_label": "randomized"}
        return lambda rows: classifier.predict_set(rows, options)[1][:, :, 0]

    return workload.measure(calibrate, batch, share)
