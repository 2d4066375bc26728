"""Measurements of speed and memory, which `ttc benchmark` prints."""
