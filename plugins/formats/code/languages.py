"""The languages whose comments are read, and how to tell a file's."""

from pathlib import PurePath
from typing import NamedTuple

from predictor.hooks import Source

from ..shared.patterns import regex


class Language(NamedTuple):
    lexer: str  # The name of our own scanner for it, or else of Pygments' lexer.
    line_marker: str  # A pattern for what opens a comment that runs to the end of its line.
    brackets: tuple[str, str] | None = None  # What opens and closes a longer one.


_HASH = r"(?<![^\s;])#+[:'!]?"
_SLASHES = r"(?<!:)//+[!]?<?"
_NONE = "(?!)"
_STARS = ("/*", "*/")
_ARROWS = ("<!--", "-->")

PYTHON = Language("python", _HASH)
SHELL = Language("bash", _HASH)
DOCKERFILE = Language("docker", _HASH)
AUTOCONF = Language("autoconf", r"dnl\b|#+")
JAVASCRIPT = Language("jsx", _SLASHES, _STARS)  # Any script may hold JSX, and TSX reads alike.
TYPESCRIPT = Language("typescript", _SLASHES, _STARS)
CSS = Language("css", _NONE, _STARS)
SCSS = Language("scss", _SLASHES, _STARS)
PHP = Language("php", r"//+|#+", _STARS)
VUE = Language("vue", _NONE, _ARROWS)
SVELTE = Language("svelte", _NONE, _ARROWS)
_C_OR_JAVA = Language("cpp", _SLASHES, _STARS)
_GROOVY = Language("groovy", _SLASHES, _STARS)
_MAKE = Language("make", _HASH)
_CMAKE = Language("cmake", _HASH + r"(?!\[=*\[)")
_RUBY = Language("ruby", _HASH)
_R = Language("r", _HASH)

_SUFFIXES = {
    "py pyi pyw": PYTHON,
    "sh bash zsh ksh bats": SHELL,
    "ac m4": AUTOCONF,
    "mk mak am": _MAKE,
    "cmake": _CMAKE,
    "dockerfile": DOCKERFILE,
    "rb rake gemspec podspec jbuilder": _RUBY,
    "ini cfg service": Language("ini", "[#;]+"),
    "properties": Language("properties", "[#!]+"),
    "js mjs cjs jsx tsx": JAVASCRIPT,
    "ts mts cts": TYPESCRIPT,
    "vue": VUE,
    "svelte": SVELTE,
    "php phtml php3 php4 php5 php7 php8 phps ctp": PHP,
    "r": _R,
    "c h cc cpp cxx hh hpp hxx inl ipp tpp ino cu cuh m mm java": _C_OR_JAVA,
    "glsl vert hlsl metal wgsl": _C_OR_JAVA,
    "cs csx": Language("csharp", _SLASHES, _STARS),
    "css pcss": CSS,
    "scss less styl": SCSS,
    "dart": Language("dart", _SLASHES, _STARS),
    "go": Language("go", _SLASHES, _STARS),
    "groovy gradle": _GROOVY,
    "fs fsi fsx": Language("fsharp", _SLASHES),
    "kt kts": Language("kotlin", _SLASHES, _STARS),
    "proto": Language("protobuf", _SLASHES, _STARS),
    "rs": Language("rust", _SLASHES, _STARS),
    "scala sbt": Language("scala", _SLASHES, _STARS),
    "sol": Language("solidity", _SLASHES, _STARS),
    "swift": Language("swift", _SLASHES, _STARS),
    "zig": Language("zig", _SLASHES),
    "bzl bazel pyx pxd": Language("python", _HASH),
    "ex exs": Language("elixir", _HASH),
    "fish": Language("fish", _HASH),
    "jl": Language("julia", _HASH + "(?!=)", ("#=", "=#")),
    "nix": Language("nix", _HASH, _STARS),
    "pl pm": Language("perl", _HASH),
    "ps1 psm1 psd1": Language("powershell", _HASH, ("<#", "#>")),
    "tf tfvars hcl": Language("terraform", f"{_HASH}|{_SLASHES}", _STARS),
    "toml": Language("toml", _HASH),
    "yml yaml": Language("yaml", _HASH),
    "hs": Language("haskell", r"--+(?: [|^])?", ("{-", "-}")),
    "elm": Language("elm", r"--+", ("{-", "-}")),
    "lua rockspec": Language("lua", r"--+(?![-\[])", ("--[[", "]]")),
    "sql": Language("sql", r"--+", _STARS),
    "clj cljs cljc": Language("clojure", ";+"),
    "el": Language("emacs-lisp", ";+"),
    "lisp": Language("common-lisp", ";+"),
    "scm": Language("scheme", ";+"),
    "rkt": Language("racket", ";+"),
    "vb": Language("vb.net", r"(?<!\S)'+"),
    "erl hrl": Language("erlang", "%+"),
    "f90 f95": Language("fortran", r"!+(?!\$)[<>]?"),
}
_BY_SUFFIX = {f".{s}": language for names, language in _SUFFIXES.items() for s in names.split()}
_BY_NAME = {
    "cmakelists.txt": _CMAKE,
    **dict.fromkeys(["makefile", "gnumakefile"], _MAKE),
    **dict.fromkeys(["dockerfile", "containerfile"], DOCKERFILE),
    **dict.fromkeys(["gemfile", "rakefile", "vagrantfile", "podfile", "fastfile"], _RUBY),
    "config.ru": _RUBY,
    "jenkinsfile": _GROOVY,
    **dict.fromkeys([".bashrc", ".bash_profile", ".profile", ".zshrc", "pkgbuild"], SHELL),
}
_BY_INTERPRETER = {
    **dict.fromkeys(["sh", "bash", "dash", "ksh", "zsh"], SHELL),
    "python": PYTHON,
    "ruby": _RUBY,
    "node": JAVASCRIPT,
    "php": PHP,
    "perl": _BY_SUFFIX[".pl"],
    "Rscript": _R,
}
_SHEBANG = regex(r"#! ?/(?:[\w.-]+/)*(?:env +(?:-S +)?)?([A-Za-z]+)")
_AUTOCONF_MACRO = regex(r"\b(?:A[CMSX]_[A-Z]|m4_)")
_POD = regex(r"(?m)^=(?:head\d|pod)\b")
_BASE_IMAGE = regex(r"(?<![^\r\n])FROM \S")
_OBJECTIVE_C = regex(r"(?<![^\r\n])(?:#import|@interface|@implementation)\b")
_MAY_BE_PHP = ("", ".inc", ".module", ".install", ".theme")  # The last three are Drupal's.


def language_of(source: Source) -> Language | None:
    """The language that the file's name tells, or the shebang of a file without a suffix."""
    name = source.name.lower()
    suffix = PurePath(name).suffix
    language = _BY_NAME.get(name) or _BY_SUFFIX.get(suffix)
    if not language and not suffix and (shebang := _SHEBANG.match(source.text)):
        language = _BY_INTERPRETER.get(shebang[1])
    if not language and suffix in _MAY_BE_PHP and source.text.startswith("<?php"):
        language = PHP
    if not language and name.startswith("dockerfile.") and _BASE_IMAGE.search(source.text):
        language = DOCKERFILE
    return language


def is_code(source: Source) -> bool:
    """Whether the file is in a language whose prose is in comments that can be read."""
    language = language_of(source)
    if language is None:
        return False
    # The name may mislead, or much of the prose may lie outside the comments.
    if language is AUTOCONF:
        # Other M4 closes a quotation with an apostrophe, which a fix might add.
        return bool(_AUTOCONF_MACRO.search(source.text))
    if language.lexer == "perl":
        return not _POD.search(source.text)
    if language is TYPESCRIPT:
        return not source.text.startswith("<?xml")  # Qt's translations.
    if source.name.lower().endswith((".m", ".mm")):
        return bool(_OBJECTIVE_C.search(source.text))  # Not MATLAB, or a mind map.
    return True
