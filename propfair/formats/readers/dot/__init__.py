"""Graphviz DOT: a tokenizer and a recursive-descent parser."""
