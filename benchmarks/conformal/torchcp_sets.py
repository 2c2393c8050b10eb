"""TorchCP's non-randomised sets for agreement.ts: calibrated on the even rows, for the odd rows."""

import base64

import numpy as np
import torch
from import_torchcp import VERSION  # noqa: F401
from torchcp.classification import predictor as predictors
from torchcp.classification import score as scores

ALPHA = 0.1


def create_score(method, kind, mend):
    score_type = "softmax" if kind == "logits" else "identity"
    score = {
        "lac": lambda: scores.LAC(score_type),
        "aps": lambda: scores.APS(score_type, randomized=False),
        "raps": lambda: scores.RAPS(score_type, randomized=False, penalty=0.1, kreg=5),
        "saps": lambda: scores.SAPS(score_type, randomized=False, weight=0.2),
        "margin": lambda: scores.Margin(score_type),
        "topk": lambda: scores.TOPK(score_type, randomized=False),
    }[method]()
    if mend and method == "saps":
        # TorchCP scores a top-ranked true class 0 in calibration, but as its probability in prediction.
        score._calculate_single_label = lambda p, y: score._calculate_all_label(p)[torch.arange(len(y)), y]
    return score


def sets(outputs, labels, kind, method, predictor, controlled):
    """Returns a byte for each row and class, and for the clustered predictor its clusters and calibration rows."""
    torch.manual_seed(0)
    torch.set_default_dtype(torch.float64 if controlled else torch.float32)
    y = torch.tensor(labels)
    x = torch.tensor(np.frombuffer(base64.b64decode(outputs)).reshape(len(y), -1)).to(torch.get_default_dtype())
    score = create_score(method, kind, controlled)
    fresh = x[1::2]
    if predictor == "weighted":
        # Equal weights: TorchCP sorts the weights apart from their scores, so no others can agree.
        fitted = predictors.WeightedPredictor(score, torch.nn.Identity(), image_encoder=torch.nn.Identity(), device="cpu")
        fitted.IW, fitted.w_sorted = (lambda rows: torch.ones(len(rows))), torch.ones(len(y[::2]))
        # Its predict casts to float32, so it is given the rows' numbers, and looks the rows up afterwards.
        del fitted._logits_transformation
        fitted._logits_transformation = lambda numbers: fresh[numbers.long()]
    elif predictor == "cluster":
        # By its own rule it would form no clusters for ten classes.
        fitted = predictors.ClusteredPredictor(score, ratio_clustering=0.5, num_clusters=3)
    else:
        fitted = {"split": predictors.SplitPredictor, "class": predictors.ClassConditionalPredictor}[predictor](score)
    fitted.calculate_threshold(x[::2].clone(), y[::2], ALPHA)
    if predictor == "weighted":
        mask = torch.cat([fitted.predict(numbers) for numbers in torch.arange(len(fresh)).split(500)])
    else:
        mask = fitted.predict_with_logits(fresh)
    result = {"mask": base64.b64encode(mask.to(torch.uint8).numpy().tobytes()).decode()}
    if predictor == "cluster":
        result.update(clusters=fitted.cluster_assignments.tolist(), setAside=fitted.idx1.tolist())
    return result
