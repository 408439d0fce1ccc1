"""What each Streamlit component is mounted with. `js/types.d.ts` has the same types for JS.

They hold only text and numbers, since anything else makes Streamlit import pandas.
"""

from typing import NotRequired, TypedDict


class Progress(TypedDict):
    """Where the player is, as a link tells it. It travels as JSON text in `arrival`.

    `step` counts only the frames without a name, from 1, and `at` is the name of a frame.
    """

    step: int
    at: str
    switches: list[str]
    predict: bool
    edges: list[int]


class PlayerData(TypedDict):
    id: str
    trace: str
    link: str
    linkProblem: str
    adjustable: bool  # The visitor may drag α and β.
    arrival: NotRequired[str]


class EditorData(TypedDict):
    saved: str
    opened: str
    heard: int
    title: str
    alpha: str
    beta: str
    link: str
    linkProblem: str


class FigureData(TypedDict):
    figure: str
    blocks: str
    clickable: bool
    link: str
    linkProblem: str


class StorageData(TypedDict):
    saved: str
    fresh: bool
    asking: str


Payload = PlayerData | EditorData | FigureData | StorageData
