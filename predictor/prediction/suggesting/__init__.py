"""From the mixture to the suggestions at a cursor."""
