"""The hues of figures. They are the first of those that groups get in `js/theme.js`."""

BLUE = "#1a73c2"
ORANGE = "#cf7a00"
GREEN = "#00936b"
GRAY = "#8a8f98"
