"""The same networks in timm and transformers, each with its publisher's preprocessing, from image files."""

import os
import time

os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")

import timm
import torch
import transformers
from PIL import Image

VERSION = f"PyTorch {torch.__version__}, timm {timm.__version__}, transformers {transformers.__version__}"
REPOS = {
    "resnet18": "timm/resnet18.a1_in1k",
    "resnet50": "timm/resnet50.a1_in1k",
    "vit-b-16": "google/vit-base-patch16-224",
    "dinov2-small": "facebook/dinov2-small",
}
BATCH_SIZE = 16
loaded = {}


def load(name, logits):
    """A function from a Pillow image to a tensor, and one from a batch of those to its rows."""
    repo = REPOS[name]
    if repo.startswith("timm/"):
        model = timm.create_model(f"hf_hub:{repo}", pretrained=True, **({} if logits else {"num_classes": 0})).eval()
        return timm.data.create_transform(**timm.data.resolve_model_data_config(model)), model
    processor = transformers.AutoImageProcessor.from_pretrained(repo, backend="pil")
    prepare = lambda image: processor(image, return_tensors="pt").pixel_values[0]
    if name == "dinov2-small":
        model = transformers.AutoModel.from_pretrained(repo).eval()
        return prepare, lambda x: model(x).pooler_output
    model = transformers.AutoModelForImageClassification.from_pretrained(repo).eval()
    return prepare, lambda x: model(x).logits if logits else model.vit(x).last_hidden_state[:, 0]


def outputs(name, files, logits=False, channels_last=False):
    if (name, logits) not in loaded:
        loaded.clear()
        loaded[name, logits] = load(name, logits)
    prepare, model = loaded[name, logits]
    layout = torch.channels_last if channels_last else torch.contiguous_format
    if isinstance(model, torch.nn.Module):
        model.to(memory_format=layout)
    rows = []
    with torch.inference_mode():
        for first in range(0, len(files), BATCH_SIZE):
            batch = torch.stack([prepare(Image.open(file).convert("RGB")) for file in files[first : first + BATCH_SIZE]])
            rows.append(model(batch.contiguous(memory_format=layout)))
    return torch.cat(rows)


def features(name, files):
    return outputs(name, files).flatten().tolist()


def predicted(name, files):
    return outputs(name, files, logits=True).argmax(1).tolist()


def seconds(name, files, channels_last):
    start = time.perf_counter()
    outputs(name, files, channels_last=channels_last)
    return time.perf_counter() - start
