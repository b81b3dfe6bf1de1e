"""Deaths and sequelae, turned into burden."""
