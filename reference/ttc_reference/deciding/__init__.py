"""Judging one allocation at any size. Tests hold every verdict equal to the spec's."""

from ttc_reference.deciding.judgement import Judgement
from ttc_reference.deciding.judging import allocation_axioms, judge, judge_all

__all__ = ["Judgement", "allocation_axioms", "judge", "judge_all"]
