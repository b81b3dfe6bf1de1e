"""How much of a risk's mediated part its mediators can carry, in each draw.

These are the formulas of int_mediated_flows and int_group_members, to which a dbt test ties them.
"""

import numpy as np

from riskburden.core.arrays import Floats


def mediated_part(whole: Floats, unmediated: Floats) -> Floats:
    return np.maximum(_hazard(whole) - _hazard(unmediated), 0)


def room(mediator: Floats, load: Floats) -> Floats:
    """Return the share that a mediator with this PAF can carry of all that is sent through it."""
    own = np.maximum(_hazard(mediator), 0)
    return np.asarray(np.divide(own, load, out=np.ones_like(own), where=load > own))


def entering(whole: Floats, unmediated: Floats, carried: Floats) -> Floats:
    """Return a risk's PAF once the share `carried` of its mediated part is taken off."""
    held = (carried < 1) & (unmediated < whole)
    pafs, share = unmediated.copy(), carried[held]
    pafs[held] = 1 - (1 - unmediated[held]) ** share * np.maximum(1 - whole[held], 0) ** (1 - share)
    return pafs


def _hazard(paf: Floats) -> Floats:
    return -np.log(np.maximum(1 - paf, 1e-15))
