from predictor_dirichlet import Dirichlet, Favourites

from predictor.testing import check_mixin, check_smoother


def test_dirichlet_conforms():
    check_smoother(Dirichlet())


def test_favourites_conforms():
    check_mixin(Favourites())
