"""The built-in commands. Each is a module of `predictor.cli`, and no plugin may take its name."""

COMMANDS = {
    "type": "write with live suggestions (the default)",
    "aac": "speak through a board worked by one switch, two, or pointing",
    "suggest": "print the likely next words, or completions",
    "correct": "correct files or standard input",
    "check": "report spelling errors in files and folders",
    "lsp": "serve your editor with findings, fixes and completions",
    "learn": "learn your words from files",
    "words": "list the words learnt from you",
    "forget": "forget learnt words",
    "train": "make a model from your own text",
    "evaluate": "measure a model on a text",
    "compare": "measure the smoothers side by side",
    "tune": "fit discounts and weights to held-out text",
    "score": "give sentences their log probabilities, or rank them",
    "sample": "make up sentences",
    "info": "describe a model, or one context in it",
    "prune": "make a model smaller",
    "export": "write a model as an ARPA file",
    "plugins": "list the smoothers, mixing plugins, file formats and added commands",
}
