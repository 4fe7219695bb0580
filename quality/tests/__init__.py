"""Tests of the measuring itself: a scorer that could not fail would prove nothing."""
