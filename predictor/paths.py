"""Where the shipped data, the user's files and the cache are.

platformdirs is slow to import, so it is not asked for Linux's usual folders.
"""

import os
import sys
from pathlib import Path

StrPath = str | os.PathLike[str]
Stamp = tuple[object, ...]

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the checkout's top-level data inside the package.
_DATA = PACKAGE / "data" if (PACKAGE / "data" / "config.toml").exists() else PACKAGE.parent

DEFAULT_CONFIG = _DATA / "config.toml"
ENGLISH = _DATA / "lexicons" / "en"
DEFAULT_MODEL = ENGLISH / "english.model"
STORE = "learnt.db"  # In the user's folder.


def home() -> Path:
    """The folder of the user's configuration, word lists and learnt data."""
    chosen = os.environ.get("PREDICTOR_HOME")
    if chosen:
        return Path(chosen).expanduser()
    if sys.platform == "linux" and "XDG_CONFIG_HOME" not in os.environ:
        return Path("~/.config/predictor").expanduser()
    import platformdirs

    return platformdirs.user_config_path("predictor", appauthor=False, roaming=True)


def cache() -> Path:
    """The folder of compiled tables. Everything in it can be made again."""
    chosen = os.environ.get("PREDICTOR_CACHE")
    if chosen:
        return Path(chosen).expanduser()
    if sys.platform == "linux" and "XDG_CACHE_HOME" not in os.environ:
        return Path("~/.cache/predictor").expanduser()
    import platformdirs

    return platformdirs.user_cache_path("predictor", appauthor=False)


def stamp(path: StrPath) -> Stamp:
    """What differs once a file has been written, made or removed."""
    try:
        status = os.stat(path)  # noqa: PTH116 (Far quicker than through a Path.)
    except OSError:
        return (path,)
    return path, status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino
