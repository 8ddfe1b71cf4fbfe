"""The optimizers that the papers use."""
