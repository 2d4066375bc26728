"""Evidence for the claims of the paper, and the engines that produce it."""
