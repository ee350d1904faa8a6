"""What the readers, writers and validators of several formats share."""
