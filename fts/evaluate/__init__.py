"""Metrics, backtests and comparisons with printed values."""
