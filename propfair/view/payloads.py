"""What each Streamlit component is mounted with. `js/types.d.ts` has the same types for JS.

They hold only text and numbers, since anything else makes Streamlit import pandas.
"""

from typing import NotRequired, TypedDict


class PlayerData(TypedDict):
    id: str
    trace: str
    link: str
    linkProblem: str
    step: NotRequired[int]
    show: NotRequired[str]


class EditorData(TypedDict):
    saved: str
    opened: str
    heard: int
    title: str
    alpha: str
    beta: str


class FigureData(TypedDict):
    figure: str
    blocks: str
    clickable: bool


class StorageData(TypedDict):
    saved: str
    fresh: bool
    asking: bool


Payload = PlayerData | EditorData | FigureData | StorageData
