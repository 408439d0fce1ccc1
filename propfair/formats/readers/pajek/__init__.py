"""Pajek networks (.net) and projects (.paj): a tokenizer and a line-by-line parser."""
