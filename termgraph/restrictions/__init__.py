"""Transfer restrictions: how they are parsed, normalised, evaluated and described."""
