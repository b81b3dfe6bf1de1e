"""The Burden of Proof method (Zheng et al. 2022): from studies to a risk curve and a score."""
