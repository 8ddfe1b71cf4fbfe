"""Fuzzy sets, partitions, relations and clustering."""
