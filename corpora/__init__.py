"""Turns public speech corpora into WAV files and manifests, for training and for measuring."""
