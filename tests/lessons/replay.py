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


def words_of(lesson):
    """Everything that a lesson says, in its sentences, cards and panels."""
    blocks = [block for panel in lesson.panels for block in panel.blocks]
    blocks += [block for frame in lesson.frames for block in frame.card]
    return " ".join(
        [*(frame.say for frame in lesson.frames), *(getattr(b, "text", "") for b in blocks)]
    )
