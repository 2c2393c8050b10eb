"""scikit-learn's predictions on real tables with MAPIE's intervals."""

import logging

import mapie
import numpy as np
import pandas as pd
from mapie.conformity_scores import AbsoluteConformityScore, ResidualNormalisedScore
from mapie.regression import ConformalizedQuantileRegressor, CrossConformalRegressor, SplitConformalRegressor
from sklearn.base import BaseEstimator, RegressorMixin, clone
from sklearn.ensemble import HistGradientBoostingRegressor as Trees
from sklearn.model_selection import PredefinedSplit

VERSION = f"MAPIE {mapie.__version__}"
logging.disable(logging.INFO)


def read(path):
    table = pd.read_csv(path)
    if "datetime" in table:
        # `casual` and `registered` are the parts of the target.
        when = pd.to_datetime(table.pop("datetime")).dt
        table = table.drop(columns=["casual", "registered"])
        table.insert(0, "hour", when.hour)
    return table.iloc[:, :-1].to_numpy(float), table.iloc[:, -1].to_numpy(float)


def listed(**arrays):
    return {name: np.asarray(values).tolist() for name, values in arrays.items()}


def cases(path):
    """Each kind of interval: what calibration and new rows give the library, and MAPIE's intervals for the same."""
    x, y = read(path)
    train, held, test = np.array_split(np.random.default_rng(0).permutation(len(y)), 3)
    model = Trees(random_state=0).fit(x[train], y[train])
    quantiles = [Trees(loss="quantile", quantile=q, random_state=0).fit(x[train], y[train]) for q in (0.05, 0.95, 0.5)]
    errors = np.log(abs(y[train] - model.predict(x[train])) + 1)
    log_spread = Trees(max_depth=3, random_state=0).fit(x[train], errors)

    class Spread(RegressorMixin, BaseEstimator):
        def fit(self, rows, targets):
            self.fitted_ = True
            return self

        def predict(self, rows):
            return np.exp(log_spread.predict(rows))

    def case(name, outputs, peer, asymmetric=False, **options):
        intervals = peer.conformalize(x[held], y[held]).predict_interval(x[test], **options)[1][:, :, 0]
        old, new = listed(**outputs(x[held]), targets=y[held]), listed(**outputs(x[test]), targets=y[test])
        return {"name": name, "old": old, "new": new, "asymmetric": asymmetric, "intervals": intervals.tolist()}

    points = lambda rows: {"predictions": model.predict(rows)}
    scaled = lambda rows: {**points(rows), "spreads": Spread().predict(rows)}
    bounds = lambda rows: {"lower": quantiles[0].predict(rows), "upper": quantiles[1].predict(rows)}
    split = lambda score: SplitConformalRegressor(model, conformity_score=score)
    cqr = lambda: ConformalizedQuantileRegressor(quantiles, prefit=True)
    found = [
        case("split", points, split("absolute")),
        case("asymmetric", points, split(AbsoluteConformityScore(sym=False)), True),
        case("scaled", scaled, split(ResidualNormalisedScore(Spread().fit(x, y), prefit=True))),
        case("cqr", bounds, cqr(), symmetric_correction=True),
        case("asymmetric cqr", bounds, cqr(), True),
    ]

    folds = np.arange(len(train)) % 5
    models = [clone(model).fit(x[train[folds != k]], y[train[folds != k]]) for k in range(5)]
    of_models = lambda rows: np.transpose([each.predict(x[rows]) for each in models])
    peer = CrossConformalRegressor(model, cv=PredefinedSplit(folds)).fit_conformalize(x[train], y[train])
    old = listed(predictions=of_models(train)[np.arange(len(train)), folds], targets=y[train], folds=folds)
    new = listed(foldPredictions=of_models(test), targets=y[test])
    intervals = peer.predict_interval(x[test])[1][:, :, 0].tolist()
    return [*found, {"name": "cv+", "old": old, "new": new, "asymmetric": False, "intervals": intervals}]


def in_time_order(path):
    """A model of the first quarter of the rows, on the second quarter and on the last half."""
    x, y = read(path)
    quarter = len(y) // 4
    model = Trees(random_state=0).fit(x[:quarter], y[:quarter])
    parts = (slice(quarter, 2 * quarter), slice(2 * quarter, None))
    return [listed(predictions=model.predict(x[part]), targets=y[part]) for part in parts]
