"""What LaTeX's well-known macros and environments hold.

A signature has a letter for each argument. `[` is an optional one that is left, and `?` an
optional one that is a block of prose. Of those in braces, `-` is left, `t` is more of the running
text, and `b` is a block of its own.
"""


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


def _each(signature: str, names: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), signature)


# These start a new block.
BREAKS = {
    **_each("?b", "part chapter section subsection subsubsection paragraph subparagraph"),
    **_each("?b", "addchap addsec title subtitle frametitle framesubtitle subcaption"),
    **_each("?[b", "caption"),
    **_each("-?b", "captionof"),
    **_each("b-", "epigraph"),
    **_each("?", "item"),
    **_each("--b", "multicolumn"),
    **_each("[-[-[b", "multirow"),
    **_each("[[[-b", "parbox"),
    **_each("--b", "resizebox"),
    **_each("-[b", "scalebox"),
    **_each("[b", "makecell thead shortstack centerline"),
    **_each("", "par hline newpage clearpage cleardoublepage maketitle tableofcontents"),
    **_each("", "medskip bigskip smallskip vfill appendix frontmatter mainmatter backmatter"),
    **_each("[", "toprule midrule bottomrule tabularnewline"),
}
# These leave the sentence around them whole.
INLINE = {
    **_each("t", "emph textbf textit textsl textsc textup textmd textrm textnormal text"),
    **_each("t", "underline uline ul hl mbox hbox fbox alert structure newthought"),
    **_each("t", "MakeUppercase MakeLowercase textenglish"),
    **_each("[[t", "makebox framebox"),
    **_each("[-t", "textcolor colorbox href hyperlink hypertarget"),
    **_each("t-", "texorpdfstring"),
    **_each("[[b", "footnote footnotetext endnote sidenote marginpar thanks"),
    **_each("[b[", "marginnote"),
    **_each("[-", "label index glossary nocite vspace color"),
    **_each("[", "footnotemark linebreak nolinebreak pagebreak nopagebreak"),
    **_each("", "bf it em sl sc rm sf bfseries itshape slshape scshape upshape mdseries rmfamily"),
    **_each("", "sffamily normalfont tiny scriptsize footnotesize small normalsize large Large"),
    **_each("", "LARGE huge Huge centering raggedright raggedleft noindent indent protect relax"),
    **_each("", "xspace unskip allowbreak nobreak pause - / @"),
}
QUOTATIONS = _names("enquote textquote blockquote say")
# Their optional arguments are notes. Any word may come before one, with no space between.
CITATIONS = _names("cite citep citet autocite parencite textcite footcite supercite")
TYPEWRITER = _names("tt ttfamily")
ACCENTS = _names("' ` \" ^ ~ = . c v u H k r d b")
SYMBOLS = _names("""
    ss ae AE oe OE aa AA o O l L i j ldots dots textellipsis textendash textemdash
    textquoteleft textquoteright textquotedblleft textquotedblright
""")
SPACES = _names(", ; : ! quad qquad enspace thinspace space newline hfill")
# Their first argument may hold any character, even an unmatched brace or a percent sign.
VERBATIM_MACROS = _names("verb Verb lstinline mintinline mint url nolinkurl path href")
# All is left from the first of a pair to the second.
REGIONS = {
    "(": ")",
    "[": "]",
    "iffalse": "fi",
    "csname": "endcsname",
    "makeatletter": "makeatother",
    "ExplSyntaxOn": "ExplSyntaxOff",
    # Common abbreviations for equations, whose definitions are often in another file.
    **{f"b{name}": f"e{name}" for name in ("e", "eq", "ea", "eqa", "eqn")},
}
DEFINITIONS = _names("def gdef edef xdef")

# With the number of arguments in braces that follow `\begin`. They are left, as are optional ones.
ENVIRONMENTS = {
    **dict.fromkeys(
        _names("""
            document abstract quote quotation verse displayquote center flushleft flushright
            itemize enumerate description compactitem compactenum compactdesc inparaenum
            figure table marginfigure margintable sidewaysfigure sidewaystable subequations
            threeparttable tablenotes landscape titlepage appendices appendix acknowledgments
            acknowledgements acks sloppypar samepage fullwidth small footnotesize scriptsize
            singlespace onehalfspace doublespace framed shaded mdframed tcolorbox columns english
            frame block alertblock exampleblock
        """),
        0,
    ),
    **dict.fromkeys(_names("tabular longtable tblr minipage subfigure subtable multicols"), 1),
    **dict.fromkeys(_names("column spacing"), 1),
    **dict.fromkeys(_names("tabular* tabularx tabulary wrapfigure wraptable list adjustwidth"), 2),
}
# A title in braces may follow `\begin`.
TITLED = _names("frame block alertblock exampleblock")
# A title in brackets may follow `\begin`.
THEOREMS = _names("""
    theorem lemma corollary proposition definition remark example exercise problem solution proof
    claim conjecture note observation assumption fact question thm lem cor prop defn rem
    rmk eg ex prob
""")
ENGLISH = _names("""
    english american british USenglish UKenglish australian canadian newzealand en en-US en-GB
""")
