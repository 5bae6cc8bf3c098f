"""Decides at which steps of a training to probe."""

import math

# At the start, and where the reading has moved, probes are this many times closer than evenly spaced ones.
CLOSEST = 16


class Schedule:
    """Spends a share of the training's time on probes, or keeps to a fixed interval. Times are in seconds."""

    def __init__(self, share: float, interval: int | None, last_step: int) -> None:
        self.share, self.interval, self.last_step = share, interval, last_step
        self.closeness = CLOSEST
        self.steps, self.training_time = 0, 0.0
        self.probes, self.probing_time = 0, 0.0

    def add_step(self, seconds: float) -> None:
        self.steps, self.training_time = self.steps + 1, self.training_time + seconds

    def add_probe(self, seconds: float, has_moved: bool) -> None:
        self.probes, self.probing_time = self.probes + 1, self.probing_time + seconds
        self.closeness = CLOSEST if has_moved else max(1, self.closeness // 2)

    def probes_left(self, step: int) -> int:
        """How many more fit into the share of the whole training, if its steps go on at their speed so far."""
        whole = self.training_time * (1 + (self.last_step - step) / self.steps)
        return math.floor((self.share * whole - self.probing_time) / (self.probing_time / self.probes))

    def next_after(self, step: int) -> int | None:
        """None where the share is used up. Both a step and a probe must have been timed."""
        if self.interval:
            return step - step % self.interval + self.interval
        left = self.probes_left(step)
        if left < 1:
            return None
        # The last few are spread out, so that the end of the training is watched too.
        return step + max(1, (self.last_step - step) // (left * min(left, self.closeness)))
