from predictor import Predictor
from predictor.spelling.candidates import shortlist
from predictor.spelling.ranking.cloze import Cloze

TEXT = (
    "They are leaving in about fifteen minuets to go to her house. The car's breaks failed on the "
    "hill, and we walked across the dessert for three days. In spring the river rises, and the "
    "lower fields stand under water for a week or more. I recieve a letter form my sister."
)


def test_sparing_the_network_changes_no_finding(english, monkeypatch):
    asked = []
    gaps = Cloze.gaps

    def counted(self, context, places, spans):
        asked.append(len(places))
        return gaps(self, context, places, spans)

    def check():
        asked.clear()
        findings = Predictor().check(TEXT)
        return [(each.original, each.replacement) for each in findings], asked[0]

    monkeypatch.setattr(Cloze, "gaps", counted)
    findings, few = check()
    monkeypatch.setattr(shortlist, "_WORTH_THE_NETWORK", shortlist._POSSIBLE)
    unspared, many = check()
    assert findings == unspared and ("minuets", "minutes") in findings
    assert few < many
