"""Word processors' documents, and what their two formats share."""
