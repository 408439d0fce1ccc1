"""The algorithms of the Explore page. All of this is our extension, not the paper's."""
