"""cleanlab with its defaults, on the probabilities of a tuned logistic regression, and scikit-learn's Mahalanobis."""

import warnings

import cleanlab
import numpy as np
from cleanlab.filter import find_label_issues
from cleanlab.outlier import OutOfDistribution
from cleanlab.rank import get_label_quality_scores
from sklearn.covariance import LedoitWolf
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss, pairwise_distances
from sklearn.model_selection import StratifiedKFold, cross_val_predict
from sklearn.preprocessing import StandardScaler

VERSION = f"cleanlab {cleanlab.__version__}"
warnings.simplefilter("ignore")


def tuned_c(inputs, labels, train, held):
    """Raises C from a small value for as long as the loss of one fold falls."""
    model, best = LogisticRegression(max_iter=300, warm_start=True), (np.inf, None)
    for c in 10 ** np.arange(-3.5, 2.1, 0.5):
        model.set_params(C=c).fit(inputs[train], labels[train])
        loss = log_loss(labels[held], model.predict_proba(inputs[held]), labels=model.classes_)
        if loss > best[0]:
            break
        best = (loss, c)
    return best[1]


def out_of_fold(path, labels, seed):
    inputs, labels = StandardScaler().fit_transform(np.load(path)), np.array(labels)
    folds = list(StratifiedKFold(5, shuffle=True, random_state=seed).split(inputs, labels))
    model = LogisticRegression(C=tuned_c(inputs, labels, *folds[0]), max_iter=300)
    np.save(path, cross_val_predict(model, inputs, labels, cv=folds, method="predict_proba").astype("float32"))


def judge(path, labels):
    probabilities, labels = np.load(path).astype("float64"), np.array(labels)
    return {
        "suspicion": (1 - get_label_quality_scores(labels, probabilities)).tolist(),
        "suspect": find_label_issues(labels, probabilities, n_jobs=1).tolist(),
    }


def detect(path, labels):
    """The file holds the labelled rows, and then those to score."""
    labels = np.array(labels)
    train, asked = np.split(np.load(path), [len(labels)])
    scaler = StandardScaler().fit(train)
    inputs = scaler.transform(train)
    fold = next(StratifiedKFold(5, shuffle=True, random_state=0).split(inputs, labels))
    model = LogisticRegression(C=tuned_c(inputs, labels, *fold), max_iter=300).fit(inputs, labels)
    # Two classes have one logit, which is shared out between them.
    sides = np.array([-0.5, 0.5]) if len(model.classes_) == 2 else 1
    weights = (model.coef_ / scaler.scale_).T * sides

    means = np.array([train[labels == k].mean(0) for k in model.classes_])
    root = np.linalg.cholesky(LedoitWolf(assume_centered=True).fit(train - means[labels]).precision_)
    neighbours = OutOfDistribution()
    neighbours.fit(features=train, verbose=False)
    return {
        "lastLayer": {"weights": weights.tolist(), "bias": (model.intercept_ * sides - scaler.mean_ @ weights).tolist()},
        "scores": {
            "scikit-learn's Ledoit-Wolf": pairwise_distances(asked @ root, means @ root).min(1).tolist(),
            "cleanlab's neighbours": (-neighbours.score(features=asked)).tolist(),
        },
    }
