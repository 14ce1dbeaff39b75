import os
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from plates import plate

import platecore as pc
from platecore.ritz import budget
from platecore.serving import cache, pool


def test_each_visitor_gets_the_answer_to_their_own_question():
    plates = [plate("CCSS", 1 + i / 10) for i in range(12)] * 2
    with ThreadPoolExecutor(8) as visitors:
        results = list(visitors.map(cache.remembered(pc.vibrate), plates))
    for body, result in zip(plates, results, strict=True):
        here = pc.vibrate(body)
        assert result.omega == pytest.approx(here.omega, rel=1e-9)
        assert result.shape(0, 0.3, 0.4) == pytest.approx(here.shape(0, 0.3, 0.4), rel=1e-6)


def test_a_solve_past_its_time_is_refused_and_the_refusal_is_remembered(monkeypatch):
    slow = cache.remembered(pc.vibrate, seconds=-1)
    with pytest.raises(pc.PlateError, match="longer than a shared page"):
        slow(plate(aspect=1.2345))
    monkeypatch.delattr(pool, "outcome")
    with pytest.raises(pc.PlateError, match="longer than a shared page"):
        slow(plate(aspect=1.2345))


def test_heavy_solves_queue_for_one_worker_and_light_ones_pass_them():
    with ThreadPoolExecutor(3) as visitors:
        with pool._turn(pool._WORKERS[1:]):  # a heavy solve is under way
            heavy = [visitors.submit(pool.run, partial(budget.check, 4000)) for _ in range(3)]
            assert pool.run(partial(pc.vibrate, plate())).parameter[0] == pytest.approx(
                19.7392, abs=1e-4
            )
            assert not any(solve.done() for solve in heavy)
        assert [solve.result() for solve in heavy] == [None] * 3


def test_a_worker_that_dies_gives_a_sentence_and_is_replaced():
    with pytest.raises(pc.PlateError, match="Try again"):
        pool.run(partial(os._exit, 1))
    assert pool.run(partial(abs, -2)) == 2


def test_the_cache_drops_the_least_recently_used():
    store, made = cache.Cache(2_500_000), []
    for key in "abacab":
        assert (
            store.get(key, lambda key=key: made.append(key) or (key.upper(), 1_000_000))
            == key.upper()
        )
    assert made == list("abcb")


def test_one_solve_serves_all_who_ask_for_it_together():
    store, made, go = cache.Cache(10**6), [], threading.Event()

    def work():
        made.append(go.wait())
        return "answer", 1

    with ThreadPoolExecutor(5) as visitors:
        answers = [visitors.submit(store.get, "key", work) for _ in range(5)]
        go.set()
    assert ([answer.result() for answer in answers], made) == (["answer"] * 5, [True])
