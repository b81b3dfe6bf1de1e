"""What is worked out for each person in a survey, and the shapes fitted to them all."""
