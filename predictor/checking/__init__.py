"""The one way from prose to findings, under every command and screen."""
