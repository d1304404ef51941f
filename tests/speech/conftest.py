from tests.drivers import board, drivers  # noqa: F401
