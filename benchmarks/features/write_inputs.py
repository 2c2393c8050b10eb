"""`python write_inputs.py KIND ROWS` writes seeded inputs into the current folder, as Python's own libraries do."""

import os
import sys

import numpy as np
import pandas as pd

random = np.random.default_rng(0)


def draw(rows, width, classes):
    labels = np.arange(rows) % classes
    return (random.normal(size=(rows, width)) + 3 * np.eye(classes, width)[labels]).astype("float32"), labels


def arrays(rows, width, classes):
    values, labels = draw(rows, width, classes)
    np.save("rows.npy", values)
    np.save("labels.npy", labels.astype("int32"))
    np.save("new.npy", draw(rows, width, classes)[0])
    return values, labels


def logits(rows):
    arrays(rows, 100, 100)


def embeddings(rows):
    arrays(rows, 384, 5 if rows < 1000 else 50)


def model(rows):
    import joblib
    from mapie.classification import SplitConformalClassifier
    from sklearn.covariance import OAS
    from sklearn.linear_model import LogisticRegression

    values, labels = arrays(1000, 384, 10)
    sets = SplitConformalClassifier(LogisticRegression().fit(values[:500], labels[:500]))
    joblib.dump((sets.conformalize(values[500:], labels[500:]), OAS().fit(values)), "model.joblib")
    np.save("new.npy", draw(rows, 384, 10)[0])


def predictions(rows):
    predicted, errors = random.normal(size=(2, rows))
    pd.DataFrame({"prediction": predicted, "target": predicted + errors}).to_csv("rows.csv", index=False)


def texts(rows):
    words = "please tell me when my card will arrive and how much it costs to send money abroad today".split()
    lines = [" ".join(random.choice(words, random.integers(5, 25))) for _ in range(rows)]
    pd.DataFrame({"text": lines}).to_csv("rows.csv", index=False)


def pictures(rows):
    from PIL import Image

    os.makedirs("pictures")
    for row in range(rows):
        coarse = Image.fromarray(random.integers(256, size=(30, 40, 3), dtype="uint8"))
        coarse.resize((500, 375)).save(f"pictures/{row}.jpg")


def table(rows, extension):
    values, labels = draw(rows, 10, 10)
    if extension == "npz":
        return np.savez("rows.npz", logits=values, labels=labels)
    if extension == "safetensors":
        from safetensors.numpy import save_file

        return save_file({"logits": values, "labels": labels}, "rows.safetensors")
    frame = pd.DataFrame(values, columns=[f"class {k}" for k in range(10)])
    frame.insert(0, "label", frame.columns[labels])
    if extension in ("json", "jsonl"):
        return frame.to_json(f"rows.{extension}", orient="records", lines=extension == "jsonl")
    {"csv": frame.to_csv, "parquet": frame.to_parquet, "xlsx": frame.to_excel}[extension](f"rows.{extension}", index=False)


kind, rows = sys.argv[1], int(sys.argv[2])
globals()[kind](rows) if kind in globals() else table(rows, kind)
