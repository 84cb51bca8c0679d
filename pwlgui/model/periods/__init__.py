"""Numbers that vary by period, and a network's numbers in one period or in all."""
