"""What the formats of termbases share: concepts that have a section for each language."""
