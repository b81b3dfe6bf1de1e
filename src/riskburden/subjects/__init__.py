"""One package for each subject that has input tables or numerics, named as its models are."""
