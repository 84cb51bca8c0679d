"""What goes beyond the paper, as linear programmes for HiGHS."""
