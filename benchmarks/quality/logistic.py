"""scikit-learn's logistic regression on standardised columns, with C chosen by 3-fold cross-validation."""

import time
import warnings

import numpy as np
import sklearn
from sklearn.linear_model import LogisticRegressionCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

VERSION = f"scikit-learn {sklearn.__version__}"
warnings.simplefilter("ignore", FutureWarning)


def fit_and_predict(train, labels, held_out, out):
    """`train` and each of `held_out` name a .npy file. The probabilities of `held_out[i]` go to `out[i]`."""
    inputs = np.load(train)
    start = time.process_time()
    regression = LogisticRegressionCV(Cs=np.logspace(-3, 1, 7), cv=3, scoring="neg_log_loss", max_iter=1000)
    model = make_pipeline(StandardScaler(), regression).fit(inputs, labels)
    seconds = time.process_time() - start
    for source, target in zip(held_out, out):
        np.save(target, model.predict_proba(np.load(source)).astype("float32"))
    return seconds
