"""The Open dialog: upload, paste or generate a graph. Nothing changes until it is confirmed.

`dialog` lays it out, `controls` holds the user's choices, `preview` reads the file under those
choices, and `markup` shows what came of it. On Allocate, `form` shows the roles and the account.
`questions` has the buttons for questions and doubts.
"""

from propfair.ui.opening.dialog import open_dialog

__all__ = ["open_dialog"]
