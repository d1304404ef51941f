"""With this folder on PYTHONPATH, a process that a test starts uses the fixed findings too."""

import sys
from importlib.machinery import PathFinder, SourceFileLoader
from pathlib import Path

SPELLING, GRAMMAR = "predictor.spelling.checker", "predictor_plugins.checkers.grammar.checking"


class Loader(SourceFileLoader):
    def exec_module(self, module):
        super().exec_module(module)
        # By its path, since a spawned worker takes its parent's `sys.path`.
        names = {}
        exec(Path(__file__).with_name("fixed_findings.py").read_text(), names)
        if module.__name__ == SPELLING:
            module.SpellingChecker.check_all = names["check_all"]
        else:
            module.findings_in = names["grammar_in"]


class Finder:
    """It waits for the import, so that a launch loads no more than it would."""

    def find_spec(self, name, path, target=None):
        if name not in (SPELLING, GRAMMAR):
            return None
        spec = PathFinder.find_spec(name, path)
        spec.loader = Loader(name, spec.origin)
        return spec


sys.meta_path.insert(0, Finder())
