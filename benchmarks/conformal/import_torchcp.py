"""Imports TorchCP, also where the packages behind its graph, language-model and training parts are absent."""

import importlib.util
import sys
import warnings
from unittest.mock import MagicMock

warnings.simplefilter("ignore")
for needed, module in [("torchsort", "torchsort"), ("torch_geometric", "torchcp.graph"), ("transformers", "torchcp.llm")]:
    if importlib.util.find_spec(needed) is None:
        sys.modules[module] = MagicMock()

import torchcp  # noqa: E402

VERSION = f"TorchCP {torchcp.__version__.strip()}"
