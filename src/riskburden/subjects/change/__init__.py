"""Why an attributable burden changed between two years."""
