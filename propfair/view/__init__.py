"""Frames become pyvis and Plotly data for the player and the editor."""
