"""What both peers share: the rows that peers.ts wrote, and the timing of one run."""

import os
import time

import numpy as np


class Workload:
    def load(self, folder, calibration_rows):
        self.labels = np.fromfile(os.path.join(folder, "labels"), np.int32).astype(np.int64)
        self.logits = np.fromfile(os.path.join(folder, "logits"), np.float32).reshape(len(self.labels), -1)
        self.split = calibration_rows

    def measure(self, calibrate, batch):
        """Times calibrate(logits, labels), and the function that it returns on each batch of the other rows."""
        rest = self.logits[self.split :]
        start = time.perf_counter()
        predict = calibrate(self.logits[: self.split], self.labels[: self.split])
        masks = [predict(rest[i : i + batch]) for i in range(0, len(rest), batch)]
        seconds = time.perf_counter() - start
        mask = np.concatenate([np.asarray(part, dtype=bool) for part in masks])
        covered = mask[np.arange(len(mask)), self.labels[self.split :]]
        return {"seconds": seconds, "coverage": covered.mean(), "meanSize": mask.sum(1).mean()}
