"""Questions around the optimum. All of this is our extension, not the paper's."""
