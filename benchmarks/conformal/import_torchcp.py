"""Imports TorchCP without its graph and language-model parts, whose packages may be absent or too old for PyTorch."""

import importlib.util
import sys
import warnings
from unittest.mock import MagicMock

warnings.simplefilter("ignore")
sys.modules["torchcp.graph"] = sys.modules["torchcp.llm"] = MagicMock()
if importlib.util.find_spec("torchsort") is None:
    sys.modules["torchsort"] = MagicMock()

import torchcp  # noqa: E402

VERSION = f"TorchCP {torchcp.__version__.strip()}"
