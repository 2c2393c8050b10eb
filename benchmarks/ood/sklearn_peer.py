"""Mahalanobis with a shrunk covariance, fitted and scored in float64 on one thread."""

import time

import numpy as np
import sklearn
from scipy.linalg import cholesky, solve_triangular
from sklearn.covariance import OAS, oas
from sklearn.metrics import pairwise_distances
from threadpoolctl import threadpool_limits

VERSION = f"scikit-learn {sklearn.__version__}"


def by_estimator(residuals, means, queries):
    """As a user writes it: the estimator's precision matrix, and one product for all classes."""
    precision = OAS(assume_centered=True).fit(residuals).precision_
    weighted = queries @ precision
    return ((weighted * queries).sum(1)[:, None] - 2 * weighted @ means.T + ((means @ precision) * means).sum(1)).min(1)


def by_cholesky(residuals, means, queries):
    """The quickest way that LAPACK has, with no inverse."""
    factor = cholesky(oas(residuals, assume_centered=True)[0], lower=True)
    whiten = lambda rows: solve_triangular(factor, rows.T, lower=True).T
    return pairwise_distances(whiten(queries), whiten(means)).min(1) ** 2


def seconds(way, rows, width, classes):
    labels = np.arange(rows) % classes
    features, queries = np.random.default_rng(0).normal(size=(2, rows, width)) + np.eye(classes, width)[labels]
    with threadpool_limits(1):
        start = time.perf_counter()
        means = np.array([features[labels == k].mean(0) for k in range(classes)])
        globals()[way](features - means[labels], means, queries)
        return time.perf_counter() - start
