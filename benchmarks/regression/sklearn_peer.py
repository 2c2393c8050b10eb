"""The search of `fitLinearProbe` around scikit-learn's logistic regression, in float32 and with warm starts."""

import time

import numpy as np
import sklearn
from scipy.optimize import minimize_scalar
from scipy.special import log_softmax
from sklearn.linear_model import LogisticRegression
from threadpoolctl import threadpool_limits

VERSION = f"scikit-learn {sklearn.__version__}"


def search(inputs, labels):
    held = np.argsort(labels, kind="stable")[::5]
    kept_inputs, kept_labels = np.delete(inputs, held, 0), np.delete(labels, held)
    model, best = LogisticRegression(warm_start=True, max_iter=200), (np.inf,)
    for step in range(10):
        penalty = inputs.shape[1] * 4.0 ** (1 - step) / len(labels)
        logits = model.set_params(C=1 / penalty / len(kept_labels)).fit(kept_inputs, kept_labels).decision_function(inputs[held])
        scaled = lambda inverse: -log_softmax(np.float32(inverse) * logits, 1)[np.arange(len(held)), labels[held]].mean()
        loss = minimize_scalar(scaled, bounds=(0.1, 10), options={"xatol": 0.01}).fun
        if loss < best[0]:
            best = (loss, penalty, model.coef_.copy(), model.intercept_.copy())
        elif loss > 1.01 * best[0]:
            break
    _, penalty, model.coef_, model.intercept_ = best
    return model.set_params(C=1 / penalty / len(labels)).fit(inputs, labels), penalty


def run(train, labels, validation, threads):
    inputs, labels = np.load(train), np.array(labels)
    with threadpool_limits(threads):
        start = time.perf_counter()
        model, penalty = search(inputs, labels)
        seconds = time.perf_counter() - start
    return {"seconds": seconds, "penalty": penalty, "predicted": model.predict(np.load(validation)).tolist()}
