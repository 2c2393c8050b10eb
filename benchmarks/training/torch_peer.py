"""The networks of networks.ts in PyTorch, on the CPU, with its default number of threads."""
import time

import torch
from torch import nn

VERSION = f"PyTorch {torch.__version__}, {torch.backends.cpu.get_cpu_capability()}, {torch.get_num_threads()} threads"


class Block(nn.Module):
    def __init__(self, inputs, outputs, stride):
        super().__init__()
        self.body = nn.Sequential(*unit(inputs, outputs, 3, stride), nn.ReLU(True), *unit(outputs, outputs, 3, 1))
        self.shortcut = nn.Sequential(*unit(inputs, outputs, 1, stride)) if stride > 1 else nn.Identity()

    def forward(self, x):
        return (self.body(x) + self.shortcut(x)).relu_()


def unit(inputs, outputs, size, stride):
    return nn.Conv2d(inputs, outputs, size, stride, size // 2, bias=False), nn.BatchNorm2d(outputs)


def resnet():
    layers, inputs = [*unit(3, 64, 3, 1), nn.ReLU(True)], 64
    for outputs in (64, 128, 256, 512):
        layers += [Block(inputs, outputs, outputs // inputs), Block(outputs, outputs, 1)]
        inputs = outputs
    return nn.Sequential(*layers, nn.AdaptiveAvgPool2d(1), nn.Flatten(), nn.Linear(512, 10))


def cnn():
    def stage(inputs, outputs):
        return nn.Conv2d(inputs, outputs, 3, padding=1), nn.MaxPool2d(2), nn.ReLU(True)

    head = nn.Flatten(), nn.Linear(7 * 7 * 64, 128), nn.ReLU(True), nn.Linear(128, 10)
    return nn.Sequential(*stage(1, 32), *stage(32, 64), *head)


def train(name, shape, batchSize, warmUps, steps, autocast):
    """Trains a new model with Adam. Returns the seconds of one step after the warm-up, and its backbone's size."""
    torch.manual_seed(0)
    layout = torch.channels_last
    model = {"CNN": cnn, "ResNet-18": resnet}[name]().to(memory_format=layout)
    optimiser = torch.optim.Adam(model.parameters())
    height, width, channels = shape
    images = torch.rand(warmUps + steps, batchSize, channels, height, width)
    labels = torch.randint(10, (warmUps + steps, batchSize))
    times = []
    for x, y in zip(images, labels):
        optimiser.zero_grad()
        with torch.autocast("cpu", torch.bfloat16, enabled=autocast):
            loss = nn.functional.cross_entropy(model(x.contiguous(memory_format=layout)), y)
        loss.backward()
        optimiser.step()
        loss.item()
        times.append(time.perf_counter())
    weights = sum(parameter.numel() for parameter in model[:-1].parameters())
    return {"seconds": (times[-1] - times[warmUps - 1]) / steps, "weights": weights}
