from tests.drivers import board, drivers, typing  # noqa: F401
