"""Frames added up as the player adds them."""


def replay(frames, edges):
    """Each frame with every edge's look before and after it."""
    looks = ["idle"] * edges
    for frame in frames:
        before, looks = looks, [frame.reset] * edges if frame.reset else list(looks)
        for look, changed in frame.looks.items():
            for edge in changed:
                looks[edge] = look
        yield frame, before, looks


def picked(looks):
    return [edge for edge, look in enumerate(looks) if look == "picked"]
