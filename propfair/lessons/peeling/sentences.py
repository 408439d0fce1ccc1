"""What is said about Rounds. The player fills in the same blanks for a student's own run."""

from propfair.lessons.phrases import EMPTY, FAIR

SENTENCES = {
    "ask": "Round {round} comes to {group}. Click an edge that it may take.",
    "ask any": "T is small, so one edge is enough. Click one.",
    "take": "Round {round}, {group}: take {edge}.",
    "take alone": "Round {round}, {group}: take {edge}. No other edge touches it.",
    "take any": "Any one edge will do, so take {edge}.",
    "ask vanish": "{edge} was just picked. Which edges vanish? Mark them all, then check.",
    "remove": "{u} and {v} are now matched, so remove {removed}.",
    "ran out": "{group} has no edge left, so this Round and all later ones skip it.",
    # These four are named for the reasons why the paper's rule stops.
    "small T": "T is small, so {answer} is the answer. To see Rounds run, choose Keep peeling.",
    "target": "M has {edges}, which reaches the target. Stop here, even inside a Round.",
    "caps": "Every group with edges left has its cap of {cap}. Stop at {edges}, short of {target}.",
    "exhausted": "No edge is left. Stop at {edges}, short of {target}.",
    "peeled": "No edge is left. M has {edges}, in the order picked.",
    "all fair": "All of M is fair, so nothing has to be given back.",
    "cut back": (
        "The longest fair prefix is the first {kept}, so give back the last {dropped}: every "
        "longer prefix has a share outside the band."
    ),
    "none fair": "No prefix of M is fair. A fair matching may still exist.",
    "result": "The result has {edges}; {measure}.",
    "fair": FAIR,
    "empty": EMPTY,
}
