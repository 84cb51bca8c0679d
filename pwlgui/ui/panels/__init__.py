"""The side panel, the bars, and the pages of the analysis dock."""
