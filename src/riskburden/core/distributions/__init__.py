"""The families of distribution that exposure can follow."""
