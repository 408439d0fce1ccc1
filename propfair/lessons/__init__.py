"""Steps become frames: what to draw, which pseudocode line, one sentence."""
