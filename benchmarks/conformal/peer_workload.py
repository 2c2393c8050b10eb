"""What both peers share: the rows that peers.ts wrote, and the timing of one run."""

import os
import time

import numpy as np


class Workload:
    def load(self, folder, calibration_rows):
        self.labels = np.fromfile(os.path.join(folder, "labels"), np.int32).astype(np.int64)
        self.logits = np.fromfile(os.path.join(folder, "logits"), np.float32).reshape(len(self.labels), -1)
        self.split = calibration_rows

    def measure(self, calibrate, batch, share):
        """Times calibrate(logits, labels), and the function that it returns on each batch, on a share of the rows."""
        split, end = round(share * self.split), round(share * len(self.labels))
        rest = self.logits[split:end]
        start = time.perf_counter()
        predict = calibrate(self.logits[:split], self.labels[:split])
        masks = [predict(rest[i : i + batch]) for i in range(0, len(rest), batch)]
        seconds = time.perf_counter() - start
        mask = np.concatenate([np.asarray(part, dtype=bool) for part in masks])
        covered = mask[np.arange(len(mask)), self.labels[split:end]]
        return {"seconds": seconds, "coverage": covered.mean(), "meanSize": mask.sum(1).mean()}

    def batch_sizes(self, method):
        """Batches that fit the cache are often faster than one call, and always where rows are sorted."""
        return [256, 2048] + ([len(self.labels)] if method == "lac" else [])
