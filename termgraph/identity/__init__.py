"""Node ids: how a first load makes them, and how later loads keep them."""
