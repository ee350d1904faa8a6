"""What any program needs: safe files, limits, warnings, progress bars and threads."""
