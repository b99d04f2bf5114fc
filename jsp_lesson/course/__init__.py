"""Building and starting the notebooks, exercises and worksheets."""
