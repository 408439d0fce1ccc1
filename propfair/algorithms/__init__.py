"""One module per algorithm. Nothing here imports a user interface."""
