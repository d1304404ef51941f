"""The typing screen."""
