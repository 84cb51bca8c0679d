"""Joining the blocks that were read into one network, as their layouts say."""
