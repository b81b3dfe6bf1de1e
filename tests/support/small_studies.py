"""Many small studies for one build, each with a place and a risk of its own."""

from harness import Inputs

EXPOSED = {"category": "yes"}


class Studies(Inputs):
    def __init__(self):
        super().__init__()
        self.add("causes", "cause,parent\nIHD,CVD\nStroke,CVD")
        self.add("age_groups", "age_start,age_end\n30,70")
        self.add("standard_population", "age,weight\n<30,50\n30-49,20\n50-69,20\n70+,10")

    def study(self, name, burden, **tables):
        self.add("burden", burden, location=name, year=2020, cause="IHD", measure="deaths")
        for table, text in tables.items():
            keys = {"location": name}
            if table == "population":
                keys["year"] = 2020
            else:
                keys["risk"] = name
            if table in ("relative_risk", "direct_paf"):
                keys["cause"] = "IHD"
            if table in ("relative_risk", "exposure"):
                keys |= EXPOSED
            self.add(table, text, **keys)


def total(result, name, **keys):
    return result.total(**({"location": name, "risk": name} | keys))
