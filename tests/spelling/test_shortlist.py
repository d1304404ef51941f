from predictor import Predictor
from predictor.spelling.candidates import shortlist, sifting
from predictor.spelling.ranking.cloze import Cloze
from predictor.spelling.ranking.ranker import Classifier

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
    monkeypatch.setattr(shortlist, "_WORTH_IT_IN_SIFTING", shortlist._POSSIBLE)
    unspared, many = check()
    assert findings == unspared and ("minuets", "minutes") in findings
    assert few < many


def test_sifting_changes_no_finding(english, monkeypatch):
    weighed = []
    weigh = Classifier.weigh

    def counted(self, columns, places):
        weighed.append(len(places))
        return weigh(self, columns, places)

    def check():
        weighed.clear()
        findings = english.check(f"{TEXT} Set it to a new id, so it is up to us if a tag is in it.")
        return [(each.original, each.replacement) for each in findings], weighed[0]

    monkeypatch.setattr(Classifier, "weigh", counted)
    findings, few = check()
    monkeypatch.setattr(sifting, "_WORTH_RANKING", float("-inf"))
    unsifted, many = check()
    assert findings == unsifted and ("form", "from") in findings
    assert few < many
