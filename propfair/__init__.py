"""Proportionally fair matching."""
