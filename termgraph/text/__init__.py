"""Works on plain text: keys for matching, language tags and glosses."""
