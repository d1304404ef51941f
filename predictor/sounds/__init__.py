"""How sounds get written: the words that a spelling by ear may stand for."""
