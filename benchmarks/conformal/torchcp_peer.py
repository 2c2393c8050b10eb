"""TorchCP on ready logits: no model, no data loader, no gradients."""

import torch
from import_torchcp import VERSION  # noqa: F401
from peer_workload import Workload
from torchcp.classification.predictor import SplitPredictor
from torchcp.classification.score import APS, LAC, RAPS

SCORES = {"lac": LAC, "aps": APS, "raps": lambda: RAPS(penalty=0.1, kreg=5)}
CORES = torch.get_num_threads()
workload = Workload()
load = workload.load


def usages(method):
    return [{"batch": batch, "threads": threads} for batch in workload.batch_sizes(method) for threads in sorted({1, CORES})]


@torch.inference_mode()
def run(method, batch, threads, share=1):
    torch.set_num_threads(threads)

    def calibrate(logits, labels):
        predictor = SplitPredictor(SCORES[method]())
        predictor.calculate_threshold(torch.from_numpy(logits), torch.from_numpy(labels), 0.1)
        return lambda rows: predictor.predict_with_logits(torch.from_numpy(rows))

    return workload.measure(calibrate, batch, share)
