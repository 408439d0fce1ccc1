"""Color-blind safe hues for figures (Okabe and Ito). Groups get theirs in `js/theme.js`."""

BLUE = "#0072b2"
ORANGE = "#e69f00"
GREEN = "#009e73"
GRAY = "#8a8f98"
