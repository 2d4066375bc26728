"""From a decision to what a person or the checker can follow."""
