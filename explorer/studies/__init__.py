"""Comparisons and sweeps, without a screen."""
