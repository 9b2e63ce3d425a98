"""Stage 1: from a platform's download to one notebook for each student."""
