"""The parts of `scripts/tune` and `scripts/train`."""
