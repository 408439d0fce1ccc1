"""The path for someone who has not read the paper.

`stops` lists the stops and detours. Each other module is the short lesson of one stop. From stop 2
on, each is written for one small example, and so needs no time limit.
"""

from propfair.lessons.path.stops import MAIN_PATH, STOPS, Stop, as_stop, place_on_path

__all__ = ["MAIN_PATH", "STOPS", "Stop", "as_stop", "place_on_path"]
