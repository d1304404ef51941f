"""What each mixing plugin adds to suggestions and corrections, and what it costs."""
