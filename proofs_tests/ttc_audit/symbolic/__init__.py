"""Contracts that CrossHair checks over all paths, their faulty twins, and a runner."""
