"""What each `riskburden` command does."""
