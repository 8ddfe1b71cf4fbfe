"""Experiments whose results the book reports but whose data or length keep them out of it."""
