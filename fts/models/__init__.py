"""One model for each paper, the baselines and differencing."""
